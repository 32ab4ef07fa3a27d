/* The glass equals the picture, with no timing fault, on every link and panel. */
#include "lib/picture/score.h"
#include "tests/unit/bench.h"

#include <string.h>

enum { PICTURES = 40 };

static const char *const link_names[] = {"slcdc9", "slcdc5", "parallel4", "parallel8"};

static void change_mode(struct lcd_picture *lcd, const struct bench *bench, uint64_t *seed)
{
    const struct panel *panel = bench->panel;
    bool tall = panel_has_one_line(panel) && roll(seed, 2);
    lcd->mode = (struct lcd_mode){roll(seed, 4), roll(seed, 2), roll(seed, 2), tall};
    lcd->mode.underline |= lcd->mode.blink && panel->blink_needs_underline;
    lcd->cursor_row = roll(seed, panel->rows);
    lcd->cursor_col = roll(seed, panel->cols);
    lcd->backlight = roll(seed, 2);
    for (int slot = 0; slot < GLYPH_SLOTS && !tall; slot++)
        memset(lcd->glyphs[slot].rows + GLYPH_ROWS, 0, TALL_GLYPH_ROWS - GLYPH_ROWS);
    for (int col = 0; col < panel->cols && tall; col++)
        if (lcd->codes[0][col] < GLYPH_SLOTS)
            lcd->codes[0][col] %= TALL_GLYPH_SLOTS;
}

static void change(struct picture *picture, const struct bench *bench, uint64_t *seed)
{
    const struct panel *panel = bench->panel;
    struct lcd_picture *lcd = &picture->lcd;
    if (!roll(seed, 3))
        change_mode(lcd, bench, seed);
    int slots = lcd->mode.tall_font ? TALL_GLYPH_SLOTS : GLYPH_SLOTS;
    for (int i = roll(seed, roll(seed, 4) ? 4 : 200); i > 0; i--)
        lcd->codes[roll(seed, panel->rows)][roll(seed, panel->cols)] =
            (uint8_t)(roll(seed, 5) ? ' ' + roll(seed, 256 - ' ') : roll(seed, slots));
    for (int i = roll(seed, 3); i > 0; i--)
        lcd->glyphs[roll(seed, slots)]
            .rows[roll(seed, lcd->mode.tall_font ? TALL_GLYPH_ROWS : GLYPH_ROWS)] =
            (uint8_t)roll(seed, 32);
    const char *characters = panel->score.characters;
    for (int i = roll(seed, 3); i > 0 && panel->score.digits; i--)
        picture->score.segments[roll(seed, panel->score.digits)] =
            seven_segments(characters[roll(seed, (int)strlen(characters))]);
    picture->score.on ^= !roll(seed, 5);
}

static void hold_property(struct config config, uint64_t seed)
{
    struct bench bench;
    bench_start(&bench, config);
    struct picture picture = blank_picture(bench.panel);
    for (int i = 0; i < PICTURES; i++) {
        assert_glass_equals(&bench, &picture);
        change(&picture, &bench, &seed);
        bench_show(&bench, &picture);
        assert_glass_equals(&bench, &picture);
        if (!roll(&seed, 8)) {
            uint64_t blankings = sim_board_counters(bench.board)->blankings;
            driver_refresh(&bench.driver);
            bench_play(&bench);
            assert_int_equal(sim_board_counters(bench.board)->blankings, blankings);
        }
    }
    bench_stop(&bench);
}

static void on_every_link_and_size(void **state)
{
    static const char *const sizes[] = {"8x1",  "16x1", "16x1\nsplit = yes", "16x2", "20x2", "40x2",
                                        "16x4", "20x4"};
    for (int i = 0; i < 4 * 8 * 2; i++)
        hold_property(
            config_of(
                "[lcd]\nlink = %s\nsize = %s\n[pins]\nbacklight = 7\n[simulator]\nreceivers = %s",
                link_names[i % 4], sizes[i / 4 % 8], i < 32 ? "strict" : "sticky"),
            (uint64_t)i);
}

static void on_panels_of_any_size_and_controller(void **state)
{
    static const char *const panels[] = {"size = 1x1",
                                         "size = 40x1",
                                         "size = 20x1\nsplit = yes",
                                         "size = 8x2",
                                         "size = 24x2",
                                         "size = 10x4",
                                         "controller = ws0010",
                                         "controller = ws0010\nsize = 16x1\nrom = cyrillic"};
    for (int i = 0; i < 4 * 8; i++)
        hold_property(config_of("[lcd]\nlink = %s\n%s", link_names[i % 4], panels[i / 4]),
                      (uint64_t)i);
    for (int i = 0; i < 8; i++)
        hold_property(config_of("[lcd]\nlink = parallel%d\nsize = %s\ncontroller = %s",
                                i % 2 ? 4 : 8, i & 2 ? "40x4" : "27x4",
                                i & 4 ? "ws0010" : "hd44780"),
                      (uint64_t)i);
}

/* Its lines have 64 cells, so its address does not go on from one row's end to the next row. */
static void on_a_ws0010_that_fills_40_cells_of_a_line(void **state)
{
    static const char *const sizes[] = {"40x2", "20x4", "40x1"};
    for (int i = 0; i < 4 * 3; i++)
        hold_property(config_of("[lcd]\nlink = %s\ncontroller = ws0010\nsize = %s",
                                link_names[i % 4], sizes[i / 4]),
                      (uint64_t)i);
}

static void on_a_backpack_with_two_controllers_or_an_oled(void **state)
{
    hold_property(config_of("[lcd]\nlink = i2c\nsize = 40x4"), 1);
    hold_property(config_of("[lcd]\nlink = i2c\nsize = 27x4\nmap = mjkdz\ni2c_rate = 400000"), 2);
    hold_property(config_of("[lcd]\nlink = i2c\ncontroller = ws0010"), 3);
}

static void at_every_rate_and_timing(void **state)
{
    static const int rates[] = {100000, 333333, 1000000, 2000000, 3200000, 5000000};
    for (int i = 0; i < 5 * 6 * 2; i++)
        hold_property(config_of("[lcd]\nlink = %s\ntiming = %s\n[device]\nsample_rate = "
                                "%d\n[simulator]\nreceivers = sticky",
                                links[i % 5]->name, i < 30 ? "safe" : "nominal", rates[i / 5 % 6]),
                      (uint64_t)i);
}

static void with_every_parity_polarity_and_score_variant(void **state)
{
    static const char *const parities[] = {"even", "odd", "none"}, *const levels[] = {"low",
                                                                                      "high"};
    static const char *const serial_links[] = {"slcdc9", "slcdc5", "pmodcls"};
    for (int i = 0; i < 3 * 3 * 3 * 2 * 2; i++) {
        bool is_module = i % 3 == 2;
        hold_property(config_of("[lcd]\nlink = %s\nparity = %s\nselect = %s\n"
                                "[score]\nparity = %s\ndata_bits = %d\nselect = %s\n"
                                "[simulator]\nreceivers = %s",
                                serial_links[i % 3], parities[is_module ? 2 : i / 3 % 3],
                                levels[i / 27 % 2], parities[i / 9 % 3], 4 + i / 54,
                                levels[i / 2 % 2], i % 5 ? "sticky" : "strict"),
                      (uint64_t)i);
    }
}

static void with_every_layout_of_a_frame(void **state)
{
    static const char *const frames[] = {"d7-d4 rs\nparity = none",
                                         "0 rs d0-d7",
                                         "rs d0-d7 e",
                                         "e d7-d4 rs",
                                         "d3-d0 0 rs 0 d4-d7",
                                         "d5 rs d7 d4 d6\nparity = odd"};
    for (int i = 0; i < 6 * 2 * 2; i++)
        hold_property(
            config_of("[lcd]\nframe = %s\n[device]\nsample_rate = %d\n[simulator]\nreceivers = %s",
                      frames[i % 6], i / 6 % 2 ? 250000 : 2000000, i < 12 ? "strict" : "sticky"),
            (uint64_t)i);
}

static void on_every_backpack_at_every_rate(void **state)
{
    static const char *const backpacks[] = {"pcf8574",
                                            "i2c\nmap = lcm1602",
                                            "i2c\nmap = mjkdz\naddress = 0x3F",
                                            "i2c\nmap = lcdproc",
                                            "mcp23008",
                                            "hc595"};
    static const char *const panels[] = {"16x2", "8x1", "20x4\ntiming = nominal",
                                         "8x2\ncontroller = ws0010", "16x1\nsplit = yes"};
    static const int rates[][2] = {{100000, 1000000}, {400000, 2000000}, {400000, 1000000},
                                   {100000, 3200000}, {400000, 5000000}, {33333, 1234567}};
    for (int i = 0; i < 6 * 6; i++)
        hold_property(config_of("[lcd]\nlink = %s\nsize = %s\ni2c_rate = %d\n"
                                "[device]\nsample_rate = %d",
                                backpacks[i % 6], panels[i % 5],
                                i % 6 == 5 ? 100000 : rates[i / 6][0], rates[i / 6][1]),
                      (uint64_t)i);
}

/* Two characters, with `cut` samples taken out of the first long wait. */
static const char *fault_after_cutting(const char *link, size_t cut)
{
    struct bench bench;
    bench_start(&bench, config_of("[lcd]\nlink = %s\ndata_us = 600", link));
    struct picture picture = blank_picture(bench.panel);
    memcpy(picture.lcd.codes[0], "xy", 2);
    driver_update(&bench.driver, &picture);

    struct waveform *wave = &bench.driver.wave;
    size_t at = 0;
    while (memcmp(wave->samples + at, wave->samples + at + 1, 150) != 0)
        at++;
    wave->count -= cut;
    memmove(wave->samples + at, wave->samples + at + cut, wave->count - at);
    bench_play(&bench);
    bench_stop(&bench);
    return bench.fault;
}

static void a_shortened_wait_is_a_fault(void **state)
{
    for (int i = 0; links[i] != &link_none; i++) {
        assert_null(fault_after_cutting(links[i]->name, 0));
        assert_string_equal(fault_after_cutting(links[i]->name, links[i]->fixed_panel ? 90 : 3),
                            "the LCD must not be written while it is busy");
    }
}

static void a_clock_that_is_too_fast_for_the_pulses_is_a_fault(void **state)
{
    for (int i = 0; links[i] != &link_none; i++) {
        struct bench bench;
        bench_start(&bench, config_of("[lcd]\nlink = %s", links[i]->name));
        struct picture picture = blank_picture(bench.panel);
        picture.lcd.codes[0][0] = 'a';
        driver_update(&bench.driver, &picture);
        bench.driver.wave.rate_hz *= 16;
        bench_play(&bench);
        assert_non_null(bench.fault);
        assert_null(strstr(bench.fault, "busy"));
        bench_stop(&bench);
    }
}

static void a_pmodcls_row_may_start_with_any_letter(void **state)
{
    static const char *const starts[] = {"Ab", "at", "1a", "@;", "x "};
    struct bench bench;
    bench_start(&bench, config_of("[lcd]\nlink = pmodcls"));
    struct picture picture = blank_picture(bench.panel);
    for (int i = 0; i < 5 * 5; i++) {
        memcpy(picture.lcd.codes[0], starts[i % 5], 2);
        memcpy(picture.lcd.codes[1], starts[i / 5], 2);
        bench_show(&bench, &picture);
        driver_refresh(&bench.driver);
        bench_play(&bench);
        assert_null(bench.fault);
        assert_glass_equals(&bench, &picture);
    }
    bench_stop(&bench);
}

static void a_write_past_the_end_of_a_pmodcls_row_is_a_fault(void **state)
{
    struct bench bench;
    bench_start(&bench, config_of("[lcd]\nlink = pmodcls"));
    struct channel *channel = &bench.driver.lcd.channel;
    link_pmodcls.controller->move(channel, MAX_COLS - 1);
    link_pmodcls.controller->put(channel, 'x');
    link_pmodcls.controller->put(channel, 'y');
    bench_play(&bench);
    assert_non_null(bench.fault);
    assert_string_equal(bench.fault, "the PmodCLS must not be written past the end of a row");
    bench_stop(&bench);
}

static void a_new_font_without_initialisation_is_a_fault(void **state)
{
    struct bench bench;
    bench_start(&bench, config_of("[lcd]\nlink = parallel8\nsize = 16x1"));
    bench.driver.lcd.mode.tall_font = true;
    driver_refresh(&bench.driver);
    bench_play(&bench);
    assert_non_null(bench.fault);
    assert_string_equal(bench.fault, "the lines and the font must not change after initialisation");
    bench_stop(&bench);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(on_every_link_and_size),
        cmocka_unit_test(on_panels_of_any_size_and_controller),
        cmocka_unit_test(on_a_ws0010_that_fills_40_cells_of_a_line),
        cmocka_unit_test(on_a_backpack_with_two_controllers_or_an_oled),
        cmocka_unit_test(at_every_rate_and_timing),
        cmocka_unit_test(with_every_parity_polarity_and_score_variant),
        cmocka_unit_test(with_every_layout_of_a_frame),
        cmocka_unit_test(on_every_backpack_at_every_rate),
        cmocka_unit_test(a_shortened_wait_is_a_fault),
        cmocka_unit_test(a_clock_that_is_too_fast_for_the_pulses_is_a_fault),
        cmocka_unit_test(a_pmodcls_row_may_start_with_any_letter),
        cmocka_unit_test(a_write_past_the_end_of_a_pmodcls_row_is_a_fault),
        cmocka_unit_test(a_new_font_without_initialisation_is_a_fault),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
