/* test_letters.c: what is shown for letters and signs that the ROM lacks. */
#include "lib/picture/compose.h"
#include "lib/picture/font.h"
#include "lib/picture/letters.h"
#include "lib/picture/rom.h"
#include "tests/unit/unit.h"

#include <string.h>
#include <uchar.h>
#include <utf8proc.h>

/* Checks how `utf8` reads on one row of ROM A00. Returns the number of stand-ins. */
static int assert_reads(const char *utf8, const char32_t *expected)
{
    struct panel panel = {.cols = MAX_COLS, .rows = 1, .rom = ROM_A00};
    struct picture picture = {0};
    struct text text = {0};
    struct canvas canvas;
    canvas_init(&canvas);
    assert_true(text_append_utf8(&text, utf8, strlen(utf8)));
    memcpy(canvas.cells[0], text.cells, text.count * sizeof *text.cells);
    int degraded = compose_lcd(&picture, &canvas, &panel, 0).degraded;
    for (int col = 0; col < MAX_COLS; col++)
        assert_int_equal(picture.characters[0][col], *expected ? *expected++ : ' ');
    text_free(&text);
    canvas_free(&canvas);
    return degraded;
}

static void assert_fits(const char32_t *letters, int slots, const char32_t *expected)
{
    uint32_t shown[MAX_COLS];
    int count = 0;
    for (; letters[count]; count++)
        shown[count] = letters[count];
    letters_fit(shown, count, ROM_A00, slots);
    assert_memory_equal(shown, expected, count * sizeof *shown);
}

static void the_roms_other_case_frees_slots(void **state)
{
    assert_int_equal(assert_reads("Группа крови Звезда по имени", U"Группа крови Звезда по иМеНи"),
                     2);
    assert_fits(U"вмнткУ", 0, U"ВМНТКу");
    assert_fits(U"ηικτυχωςλ", 1, U"ΗΙΚΤΥΧΩσλ");
    assert_int_equal(letter_in_rom(U'я', ROM_A02), U'Я');
}

static void cases_and_marked_letters_share_a_slot(void **state)
{
    assert_fits(U"Дддб", 2, U"дддб");
    assert_fits(U"ийИЙ", 1, U"ииии");
    assert_fits(U"ийя", 3, U"ийя");
    assert_fits(U"άέόΛλλ", 1, U"αεολλλ");
}

static void a_rare_letter_goes_before_one_that_has_a_look_alike(void **state)
{
    assert_fits(U"ттттттттж", 1, U"ТТТТТТТТж");
    assert_fits(U"дц", 1, U"dц");
}

static int32_t bare_capital(int32_t letter)
{
    int32_t parts[4];
    utf8proc_decompose_char(letter, parts, 4, UTF8PROC_DECOMPOSE, NULL);
    return letter == U'Ґ' || letter == U'ґ' ? (int32_t)U'Г' : utf8proc_toupper(parts[0]);
}

/* `resembling` pairs letters with the ASCII that looks like them, in print or in italics. */
static void assert_no_false_friend(int32_t first, int32_t last, const char32_t *resembling)
{
    for (int32_t letter = first; letter <= last; letter++) {
        uint32_t stand_in = transliterate(letter);
        for (int32_t other = first; other <= last; other++)
            if (stand_in == font_alike(other) && bare_capital(other) != bare_capital(letter))
                fail_msg("U+%04X as %c reads as U+%04X", letter, stand_in, other);
        for (const char32_t *pair = resembling; *pair; pair += 2)
            if (stand_in == pair[1] && bare_capital(pair[0]) != bare_capital(letter))
                fail_msg("U+%04X as %c reads as U+%04X", letter, stand_in, pair[0]);
    }
}

static void no_transliteration_reads_as_another_letter_of_its_script(void **state)
{
    assert_no_false_friend(U'Ѐ', U'џ', U"тmпnиuиUиNгrьbдgшwшWуYкkз3б6");
    assert_no_false_friend(U'Ά', U'ώ', U"ηnρpχxυuγyωwαaιiιlκk");
}

static void compatibility_forms_are_spelled_out(void **state)
{
    assert_int_equal(assert_reads("5℃ A™ ﬁn Ⅷ ㎞ 1⅓ ⅔", U"5°C ATM fin VIII km 1 1/3 2/3"), 0);
    assert_int_equal(assert_reads("½…№²", U"½…№²"), 0);
}

static void hiragana_takes_the_cells_of_katakana(void **state)
{
    assert_int_equal(assert_reads("ありがとう", U"ありかﾞとう"), 0);
    assert_int_equal(rom_code(ROM_A00, U'あ'), 0xB1);
    assert_int_equal(rom_code(ROM_A00, U'ん'), 0xDD);
}

static void emoji_borrow_the_shapes_of_the_font(void **state)
{
    for (const char32_t *pair = U"★*⭐*✅✓❌✗🎵♪💚♥➡→"; *pair; pair += 2) {
        struct shape borrowed, own;
        assert_true(font_shape(pair[0], &borrowed) && font_shape(pair[1], &own));
        assert_memory_equal(&borrowed, &own, sizeof own);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_roms_other_case_frees_slots),
        cmocka_unit_test(cases_and_marked_letters_share_a_slot),
        cmocka_unit_test(a_rare_letter_goes_before_one_that_has_a_look_alike),
        cmocka_unit_test(no_transliteration_reads_as_another_letter_of_its_script),
        cmocka_unit_test(compatibility_forms_are_spelled_out),
        cmocka_unit_test(hiragana_takes_the_cells_of_katakana),
        cmocka_unit_test(emoji_borrow_the_shapes_of_the_font),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
