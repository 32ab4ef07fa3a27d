/* test_field.c: wrapping, paging and scrolling, by a clock that the test sets. */
#include "lib/picture/compose.h"
#include "lib/picture/field.h"
#include "tests/unit/unit.h"

#include <string.h>

static const struct panel panel = {.cols = 8, .rows = 2};

static int write_at(struct canvas *canvas, enum overflow overflow, const char *utf8,
                    uint64_t now_ms)
{
    struct field field = {.width = panel.cols, .overflow = overflow};
    struct text text = {0};
    text_append_utf8(&text, utf8, strlen(utf8));
    struct layout layout = field_lay_out(&field, &panel, &text);
    field_draw(&field, &layout, canvas, &panel, now_ms);
    layout_free(&layout);
    text_free(&text);
    return layout.clipped;
}

/* `rows` is both rows with a bar between them. Returns when the picture next changes. */
static uint64_t expect_at(const struct canvas *canvas, uint64_t now_ms, const char *rows)
{
    struct picture picture = {0};
    uint64_t next_ms = compose_lcd(&picture, canvas, &panel, now_ms).next_ms;
    char shown[] = "........|........";
    memcpy(shown, picture.lcd.codes[0], 8);
    memcpy(shown + 9, picture.lcd.codes[1], 8);
    assert_string_equal(shown, rows);
    return next_ms;
}

static void text_that_fits_stands_still(void **state)
{
    static const struct {
        enum overflow overflow;
        const char *text, *rows;
    } cases[] = {
        {OVERFLOW_SCROLL, "12345678", "12345678|        "},
        {OVERFLOW_SCROLL, "padded            ", "padded  |        "},
        {OVERFLOW_WRAP, "one four five", "one four|five    "},
        {OVERFLOW_WRAP, "one    three", "one     |three   "},
        {OVERFLOW_WRAP, "unbreakable", "unbreaka|ble     "},
        {OVERFLOW_WRAP, "well-known", "well-   |known   "},
        {OVERFLOW_WRAP, "it is -500", "it is   |-500    "},
        {OVERFLOW_WRAP, " a\r\nb\n\n\n", " a      |b       "},
        {OVERFLOW_WRAP, "", "        |        "},
    };
    struct canvas canvas;
    canvas_init(&canvas);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        write_at(&canvas, cases[i].overflow, "text that moved before this one", 0);
        assert_int_equal(write_at(&canvas, cases[i].overflow, cases[i].text, 0), 0);
        assert_true(expect_at(&canvas, 0, cases[i].rows) == NEVER);
    }
    canvas_free(&canvas);
}

static void pages_take_turns_and_outlast_an_update(void **state)
{
    struct canvas canvas;
    canvas_init(&canvas);
    write_at(&canvas, OVERFLOW_WRAP, "first second done 9%", 1000);
    assert_int_equal(expect_at(&canvas, 1000, "first   |second  "), 4000);
    write_at(&canvas, OVERFLOW_WRAP, "first second done 10%", 3000);
    assert_int_equal(expect_at(&canvas, 4000, "done 10%|        "), 7000);
    expect_at(&canvas, 7000, "first   |second  ");
    write_at(&canvas, OVERFLOW_WRAP, "first other done 10%", 11000);
    assert_int_equal(expect_at(&canvas, 11000, "first   |other   "), 14000);
    canvas_free(&canvas);
}

static void an_update_scrolls_on_and_another_text_starts_over(void **state)
{
    struct canvas canvas;
    canvas_init(&canvas);
    write_at(&canvas, OVERFLOW_SCROLL, "Yesterday 9:59", 0);
    assert_int_equal(expect_at(&canvas, 0, "Yesterda|        "), 1250);
    /* A round is the pause and 18 steps. Ten rounds on, the text grows by a digit. */
    uint64_t now_ms = 10 * (1000 + 18 * 250) + 1500;
    expect_at(&canvas, now_ms, "sterday |        ");
    write_at(&canvas, OVERFLOW_SCROLL, "Yesterday 10:00", now_ms);
    expect_at(&canvas, now_ms, "sterday |        ");
    write_at(&canvas, OVERFLOW_SCROLL, "Yesterday 10:00 *", now_ms);
    expect_at(&canvas, now_ms + 250, "terday 1|        ");
    write_at(&canvas, OVERFLOW_SCROLL, "Let It Be 10:00 *", now_ms + 250);
    expect_at(&canvas, now_ms + 1250, "Let It B|        ");
    canvas_free(&canvas);
}

static void what_never_shows_counts_as_clipped(void **state)
{
    static char text[2 * MARQUEE_MAX + 6];
    memset(text, 'x', sizeof text - 1);
    struct canvas canvas;
    canvas_init(&canvas);
    assert_int_equal(write_at(&canvas, OVERFLOW_WRAP, text, 0), 5);
    assert_int_equal(write_at(&canvas, OVERFLOW_SCROLL, text, 0), MARQUEE_MAX + 5);
    assert_int_equal(write_at(&canvas, OVERFLOW_CLIP, "12345678 a\nb\ncd", 0), 3);
    canvas_free(&canvas);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_that_fits_stands_still),
        cmocka_unit_test(pages_take_turns_and_outlast_an_update),
        cmocka_unit_test(an_update_scrolls_on_and_another_text_starts_over),
        cmocka_unit_test(what_never_shows_counts_as_clipped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
