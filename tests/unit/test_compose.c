/* Random text and glyphs, from the canvas to the pixels of the models. */
#include "lib/picture/compose.h"
#include "lib/picture/font.h"
#include "lib/picture/rom.h"
#include "lib/picture/score.h"
#include "tests/unit/bench.h"

#include <string.h>

enum { PICTURES = 300, CLIENT_GLYPHS = 12 };

struct compose_case {
    struct bench bench;
    struct canvas canvas;
    struct picture before, after;
};

static struct shape shape_at(const struct picture *picture, enum rom rom, int row, int col)
{
    uint8_t code = picture->lcd.codes[row][col];
    struct shape shape = code < GLYPH_SLOTS ? picture->lcd.glyphs[code] : (struct shape){0};
    if (code >= GLYPH_SLOTS)
        rom_shape(rom, code, &shape);
    return shape;
}

static bool is_same(struct shape a, struct shape b)
{
    return memcmp(&a, &b, sizeof a) == 0;
}

static void assert_no_wrong_shape(struct bench *bench)
{
    const struct compose_case *scene = bench->context;
    const struct panel *panel = bench->panel;
    struct picture seen = bench_look(bench, &scene->after);
    for (int row = 0; row < panel->rows; row++) {
        for (int col = 0; col < panel->cols; col++) {
            struct shape shape = shape_at(&seen, panel->rom, row, col);
            assert_true(is_same(shape, shape_at(&scene->before, panel->rom, row, col)) ||
                        is_same(shape, shape_at(&scene->after, panel->rom, row, col)) ||
                        is_same(shape, (struct shape){0}));
        }
    }
}

static void start(struct compose_case *scene, struct config config)
{
    bench_start(&scene->bench, config);
    scene->bench.on_instruction = assert_no_wrong_shape;
    scene->bench.context = scene;
    scene->after = blank_picture(scene->bench.panel);
    canvas_init(&scene->canvas);
    for (int i = 0; i < CLIENT_GLYPHS; i++)
        canvas_add_glyph(&scene->canvas,
                         &(struct glyph){{{(uint8_t)(i + 1), 31, 0, 21}}, (uint32_t)('A' + i)});
}

static int show(struct compose_case *scene)
{
    scene->before = scene->after;
    int degraded = compose_lcd(&scene->after, &scene->canvas, scene->bench.panel, 0).degraded;
    bench_show(&scene->bench, &scene->after);
    assert_glass_equals(&scene->bench, &scene->after);
    return degraded;
}

static void stop(struct compose_case *scene)
{
    canvas_free(&scene->canvas);
    bench_stop(&scene->bench);
}

static uint32_t random_cell(uint64_t *seed)
{
    static const uint32_t ranges[][2] = {{' ', 95},    {' ', 95},     {0xA1, 223},
                                         {0x391, 57},  {0x410, 64},   {0x2580, 20},
                                         {0xFF61, 63}, {0x1F600, 50}, {CELL_GLYPH, CLIENT_GLYPHS}};
    const uint32_t *range = ranges[roll(seed, sizeof ranges / sizeof *ranges)];
    return range[0] + (uint32_t)roll(seed, (int)range[1]);
}

/* Each cell shows what it reads as, and that was asked for unless it was counted as degraded. */
static void assert_faithful(const struct compose_case *scene, int degraded)
{
    const struct panel *panel = scene->bench.panel;
    for (int row = 0; row < panel->rows; row++) {
        for (int col = 0; col < panel->cols; col++) {
            uint32_t cell = scene->canvas.cells[row][col];
            uint8_t code = scene->after.lcd.codes[row][col];
            uint32_t reading = scene->after.characters[row][col];
            bool is_latin_y = reading == U'У' && code == 'Y'; /* among capitals, without a slot */
            struct shape shape = {0};
            if (cell & CELL_GLYPH)
                shape = scene->canvas.glyphs[cell & CELL_VALUE].shape;
            else
                font_shape(reading, &shape);
            if (code < GLYPH_SLOTS)
                assert_true(is_same(scene->after.lcd.glyphs[code], shape));
            else if (!is_latin_y)
                assert_int_equal(code, rom_code(panel->rom, reading));
            degraded -= cell & CELL_GLYPH ? code >= GLYPH_SLOTS : reading != cell || is_latin_y;
        }
    }
    assert_int_equal(degraded, 0);
}

static void no_state_between_two_pictures_has_a_wrong_shape(void **state)
{
    for (uint64_t i = 0; i < 10; i++) {
        uint64_t seed = i;
        bool plain = links[i % 5]->fixed_panel || i < 5;
        struct compose_case scene;
        start(&scene, config_of("[lcd]\nlink = %s\nrom = %s\nsize = %s", links[i % 5]->name,
                                plain ? "a00" : "a02", plain ? "16x2" : "20x4"));
        const struct panel *panel = scene.bench.panel;
        for (int picture = 0; picture < PICTURES; picture++) {
            if (!roll(&seed, 6))
                canvas_clear(&scene.canvas);
            for (int n = roll(&seed, 12); n > 0; n--)
                canvas_set(&scene.canvas, panel, roll(&seed, panel->rows), roll(&seed, panel->cols),
                           random_cell(&seed));
            scene.canvas.glyphs[roll(&seed, CLIENT_GLYPHS)].shape.rows[roll(&seed, GLYPH_ROWS)] =
                (uint8_t)roll(&seed, 32);
            assert_faithful(&scene, show(&scene));
        }
        stop(&scene);
    }
}

static void a_shape_keeps_its_slot_while_others_come_and_go(void **state)
{
    struct compose_case scene;
    start(&scene, config_of(" "));
    scene.canvas.cells[1][15] = CELL_GLYPH;
    show(&scene);
    for (uint32_t other = 1; other < CLIENT_GLYPHS; other++) {
        scene.canvas.cells[0][other % 5] = CELL_GLYPH | other;
        show(&scene);
        assert_int_equal(scene.after.lcd.codes[1][15], scene.before.lcd.codes[1][15]);
    }
    stop(&scene);
}

static void the_frames_of_an_animation_are_sent_once(void **state)
{
    struct compose_case scene;
    start(&scene, config_of(" "));
    for (uint32_t frame = 0; frame < 9; frame++) {
        uint64_t sent = sim_board_counters(scene.bench.board)->instructions;
        scene.canvas.cells[0][3] = CELL_GLYPH | frame % 3;
        show(&scene);
        assert_int_equal(sim_board_counters(scene.bench.board)->instructions - sent,
                         frame < 3 ? 11 : 2);
    }
    stop(&scene);
}

static void glyphs_then_blocks_then_frequent_letters_get_the_slots(void **state)
{
    static const uint32_t cells[] = {U'ç', U'ã', U'ã', U'▂', U'語'};
    struct compose_case scene;
    start(&scene, config_of(" "));
    memcpy(scene.canvas.cells[0], cells, sizeof cells);
    for (uint32_t i = 0; i < 6; i++)
        scene.canvas.cells[1][i] = CELL_GLYPH | i;
    assert_int_equal(show(&scene), 2);
    assert_memory_equal(scene.after.characters[0], U"cãã▂?", sizeof cells);
    for (uint32_t i = 6; i < 9; i++)
        scene.canvas.cells[1][i] = CELL_GLYPH | i;
    assert_int_equal(show(&scene), 6);
    assert_int_equal(scene.after.characters[1][8], 'I');
    stop(&scene);
}

static void a_marquee_moves_by_the_clock_and_circles(void **state)
{
    struct panel panel = {.cols = 8, .rows = 1};
    struct picture picture = {0};
    struct canvas canvas;
    struct marquee wanted = {.col = 2, .width = 6, .step_ms = 250, .since_ms = 1000};
    canvas_init(&canvas);
    assert_true(compose_lcd(&picture, &canvas, &panel, 1000).next_ms == NEVER);
    text_append_utf8(&wanted.text, "abcdefg", 7);
    marquee_start(&canvas.marquees[0], &wanted);
    assert_int_equal(compose_lcd(&picture, &canvas, &panel, 1000).next_ms, 2250);
    assert_int_equal(compose_lcd(&picture, &canvas, &panel, 2249).next_ms, 2250);
    assert_memory_equal(picture.lcd.codes[0], "  abcdef", 8);
    assert_int_equal(compose_lcd(&picture, &canvas, &panel, 3500).next_ms, 3750);
    assert_memory_equal(picture.lcd.codes[0], "  g    a", 8);
    assert_int_equal(compose_lcd(&picture, &canvas, &panel, 4750).next_ms, 6000);
    assert_memory_equal(picture.lcd.codes[0], "  abcdef", 8);
    canvas_free(&canvas);
}

static void scroll_score(struct score *score, const char *text, uint64_t now_ms)
{
    struct score drawn;
    score_init(&drawn);
    drawn.fit = SCORE_SCROLL;
    drawn.scroll_length = (int)strlen(text);
    for (int i = 0; text[i]; i++)
        drawn.digits[drawn.scroll_length - 1 - i].character = (uint8_t)text[i];
    score_set_digits(score, &drawn, now_ms);
}

static void assert_score(const struct score *score, uint64_t now_ms, const char *text,
                         uint64_t next_ms)
{
    struct score_picture picture;
    assert_int_equal(score_compose(&picture, score, &(struct score_panel){.digits = 4}, now_ms),
                     next_ms);
    char shown[5] = "    ";
    for (int i = 0; i < 4; i++)
        if (picture.characters[i])
            shown[3 - i] = (char)picture.characters[i];
    assert_string_equal(shown, text);
}

static void a_score_scrolls_on_while_only_its_numerals_change(void **state)
{
    struct score score;
    score_init(&score);
    scroll_score(&score, "CPU 15", 1000);
    assert_score(&score, 2199, "CPU ", 2200);
    assert_score(&score, 2200, "PU 1", 2600);
    scroll_score(&score, "CPU 27", 2300);
    assert_score(&score, 2600, "U 27", 3000);
    assert_score(&score, 4200, "    ", 4600);
    assert_score(&score, 5400, " CPU", 5800);
    scroll_score(&score, "FAN 27", 5500);
    assert_score(&score, 5500, "FAN ", 5900);
    scroll_score(&score, "FAN", 6000);
    assert_score(&score, 6000, " FAN", NEVER);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_state_between_two_pictures_has_a_wrong_shape),
        cmocka_unit_test(a_shape_keeps_its_slot_while_others_come_and_go),
        cmocka_unit_test(the_frames_of_an_animation_are_sent_once),
        cmocka_unit_test(glyphs_then_blocks_then_frequent_letters_get_the_slots),
        cmocka_unit_test(a_marquee_moves_by_the_clock_and_circles),
        cmocka_unit_test(a_score_scrolls_on_while_only_its_numerals_change),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
