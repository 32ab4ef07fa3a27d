/* One refresh undoes any upset of the board, on every link, and blanks nothing that was whole. */
#include "lib/picture/score.h"
#include "lib/sim/parts.h"
#include "tests/unit/bench.h"
#include "tests/vchip/upset.h"

#include <string.h>

enum { PAUSE_NS = 50000000, ANY_WORD = 512, ANY_NIBBLE = 16 };

static const char *const boards[] = {
    "link = slcdc9",
    "link = slcdc9\nsize = 8x1\n[simulator]\nreceivers = sticky",
    "link = slcdc9\ntiming = nominal\n[simulator]\nreceivers = sticky",
    "link = slcdc5\nsize = 16x1\nsplit = yes",
    "link = slcdc5\n[simulator]\nreceivers = sticky",
    "link = slcdc5\nsize = 8x1\nparity = none\ntiming = nominal",
    "link = parallel4\nsize = 20x4",
    "link = parallel4\nsize = 8x1\ntiming = nominal",
    "frame = d7-d4 rs\nparity = none\nsize = 8x1",
    "frame = 0 rs d0-d7\nsize = 8x1\n[simulator]\nreceivers = sticky",
    "frame = rs d0-d7 e\nsize = 8x1\n[simulator]\nreceivers = sticky",
    "link = parallel8",
    "link = parallel4\nsize = 21x4",
    "link = parallel4\nsize = 8x2\ncontroller = ws0010",
    "link = pcf8574\nsize = 8x2",
    "link = pcf8574\nsize = 21x4\ni2c_rate = 400000",
    "link = pcf8574\nsize = 8x2\ncontroller = ws0010",
    "link = mcp23008\nsize = 8x1\ni2c_rate = 400000",
    "link = hc595\nsize = 8x1",
    "link = pmodcls",
    "link = pmodcls\n[simulator]\nreceivers = sticky",
};

struct healing_trial {
    struct bench bench;
    struct upset_wire wire;
    struct picture picture;
    const char *board, *upset;
    unsigned value;
};

/* Text in every cell, a glyph, a cursor and a score, all of which differ with `turn`. */
static void draw(struct healing_trial *trial, unsigned turn)
{
    const struct panel *panel = trial->bench.panel;
    struct lcd_picture *lcd = &trial->picture.lcd;
    for (int row = 0; row < panel->rows; row++)
        for (int col = 0; col < panel->cols; col++)
            lcd->codes[row][col] = (uint8_t)('A' + (turn + 7 * row + col) % 26);
    lcd->codes[0][2] = 1;
    lcd->mode.tall_font = panel_has_one_line(panel);
    lcd->mode.underline = true;
    lcd->cursor_col = (int)(turn % 8);
    for (unsigned row = 0; row < GLYPH_ROWS; row++)
        lcd->glyphs[1].rows[row] = (turn + row) % 32;
    for (int digit = 0; digit < panel->score.digits; digit++)
        trial->picture.score.segments[digit] = seven_segments((char)('0' + (turn + digit) % 10));
    driver_update(&trial->bench.driver, &trial->picture);
}

static void play(struct healing_trial *trial)
{
    struct waveform *wave = &trial->bench.driver.wave;
    for (size_t i = 0; i < wave->count && (trial->wire.countdown || trial->wire.muting); i++)
        wave->samples[i] = wire_carry(&trial->wire, wave->samples[i]);
    bench_play(&trial->bench);
}

static void start(struct healing_trial *trial, const char *board)
{
    *trial = (struct healing_trial){.board = board};
    bench_start(&trial->bench, config_of("[lcd]\n%s", board));
    trial->picture = blank_picture(trial->bench.panel);
    draw(trial, 0);
    play(trial);
}

static bool strike(struct healing_trial *trial, const char *upset, unsigned value)
{
    trial->upset = upset;
    trial->value = value;
    return upset_board(trial->bench.board, &trial->wire, trial->bench.now_ns, upset, value);
}

static bool is_whole(const struct healing_trial *trial)
{
    const struct panel *panel = trial->bench.panel;
    const struct picture *sent = &trial->picture;
    struct picture seen = bench_look(&trial->bench, sent);
    bool whole = !memcmp(&seen.lcd.mode, &sent->lcd.mode, sizeof seen.lcd.mode) &&
                 !memcmp(&seen.lcd.glyphs[1], &sent->lcd.glyphs[1], sizeof(struct shape)) &&
                 seen.lcd.cursor_row == 0 && seen.lcd.cursor_col == sent->lcd.cursor_col;
    for (int row = 0; row < panel->rows; row++)
        whole &= !memcmp(seen.lcd.codes[row], sent->lcd.codes[row], (size_t)panel->cols);
    return whole && (!panel->score.digits || !memcmp(&seen.score, &sent->score, sizeof seen.score));
}

/* Returns how often the refresh blanked the LCD. */
static uint64_t refresh(struct healing_trial *trial)
{
    uint64_t before = sim_board_counters(trial->bench.board)->blankings;
    trial->bench.now_ns += PAUSE_NS;
    driver_refresh(&trial->bench.driver);
    play(trial);
    return sim_board_counters(trial->bench.board)->blankings - before;
}

/* What the glass does not show, such as the entry mode, shows in the change that follows. */
static void assert_heals(struct healing_trial *trial)
{
    refresh(trial);
    bool healed = is_whole(trial);
    trial->bench.fault = NULL;
    draw(trial, trial->picture.lcd.codes[0][0] - 'A' + 1);
    play(trial);
    if (!healed || !is_whole(trial) || trial->bench.fault)
        fail_msg("%s: not healed after %s %u", trial->board, trial->upset, trial->value);
}

#define FOR_EACH_BOARD(trial)                                                                      \
    for (size_t board = 0;                                                                         \
         board < sizeof boards / sizeof *boards && (start(trial, boards[board]), 1);               \
         bench_stop(&(trial)->bench), board++)

/* Each is tried with the refresh straight after it, and with a change that spreads the damage. */
static void heals(const char *upset, unsigned values)
{
    struct healing_trial trial;
    unsigned damaged = 0;
    FOR_EACH_BOARD(&trial) {
        for (unsigned i = 0; i < 2 * values; i++) {
            if (!strike(&trial, upset, i / 2))
                continue;
            if (i % 2) {
                trial.bench.now_ns += PAUSE_NS;
                draw(&trial, i + 13);
                play(&trial);
            }
            damaged += !is_whole(&trial);
            assert_heals(&trial);
        }
    }
    assert_true(damaged >= values);
}

static void any_stray_instruction_heals(void **state)
{
    heals("stray_instruction", ANY_WORD);
}

static void any_lost_nibble_heals(void **state)
{
    heals("lost_nibble", ANY_NIBBLE);
}

static void spoilt_memory_heals(void **state)
{
    heals("spoilt_glyphs", 4);
    heals("spoilt_score", 4);
}

static void a_loss_of_power_heals(void **state)
{
    heals("power_loss", 26);
}

/* The power comes back at any moment of a refresh, which the LCD then hears only the end of. */
static void a_loss_of_power_just_before_a_refresh_heals(void **state)
{
    enum { POWER_ON_NS = 40000000, LONGEST_NS = 12000000, STEP_NS = 97000 };
    struct healing_trial trial;
    FOR_EACH_BOARD(&trial) {
        for (unsigned early_ns = 0; early_ns < LONGEST_NS; early_ns += STEP_NS) {
            strike(&trial, "power_loss", early_ns);
            trial.bench.now_ns += POWER_ON_NS - early_ns;
            driver_refresh(&trial.bench.driver);
            play(&trial);
            assert_heals(&trial);
        }
    }
}

/* Loses each pulse in turn, of a change and of the refresh after it. */
static void heals_any_pulse(const char *upset, unsigned step)
{
    struct healing_trial trial;
    unsigned damaged = 0;
    FOR_EACH_BOARD(&trial) {
        for (unsigned pulse = 0; strike(&trial, upset, pulse); pulse += step) {
            draw(&trial, trial.picture.lcd.codes[0][0] - 'A' + 1);
            play(&trial);
            if (trial.wire.countdown)
                refresh(&trial);
            if (trial.wire.countdown)
                break;
            damaged += !is_whole(&trial);
            assert_heals(&trial);
        }
    }
    assert_true(damaged > 100);
}

static void any_lost_frame_heals(void **state)
{
    heals_any_pulse("lost_frame", 1);
}

/* The step shares no factor with the length of a frame, so every bit gets its turn. */
static void a_lost_clock_heals(void **state)
{
    heals_any_pulse("lost_clock", 7);
}

/* A command whose letter is lost takes the next letter of the text for its own. The first
 * column has no cell before it to guard it, and stays harmless here. */
static void no_lost_byte_writes_the_eeprom_of_a_pmodcls(void **state)
{
    static const char alphabet[] = "wtabmno12; x";
    struct healing_trial trial;
    uint64_t seed = 1;
    start(&trial, "link = pmodcls");
    trial.picture.lcd.codes[0][0] = trial.picture.lcd.codes[1][0] = 'x';
    driver_update(&trial.bench.driver, &trial.picture);
    play(&trial);
    for (unsigned i = 0; i < 1500; i++) {
        struct lcd_picture *lcd = &trial.picture.lcd;
        for (int cells = 0; cells < 6; cells++)
            lcd->codes[roll(&seed, 2)][1 + roll(&seed, 15)] =
                (uint8_t)alphabet[roll(&seed, sizeof alphabet - 1)];
        lcd->mode.blink = roll(&seed, 2);
        strike(&trial, "lost_frame", i % 100);
        driver_update(&trial.bench.driver, &trial.picture);
        refresh(&trial);
        /* If the lost byte was the 1 of "wrap at 40", that is healed before the next is lost. */
        if (!trial.bench.board->link.module.wraps_at_40)
            refresh(&trial);
        if (trial.bench.fault)
            fail_msg("turn %u: %s", i, trial.bench.fault);
    }
    bench_stop(&trial.bench);
}

enum damage { WRONG_BIT, CUT };

/* Plays a change and a refresh, with the bit of one clock wrong or with nothing after that clock.
 * False if they have fewer clocks. */
static bool play_spoilt(struct healing_trial *trial, enum damage damage, unsigned clock)
{
    const uint8_t *pins = trial->bench.config.wiring.pins;
    struct waveform *wave = &trial->bench.driver.wave;
    draw(trial, trial->picture.lcd.codes[0][0] - 'A' + 1);
    driver_refresh(&trial->bench.driver);
    size_t at = 1;
    while (at < wave->count && !(wave->samples[at] & pins[SIGNAL_SCLK] && !clock--))
        at++;
    bool struck = at < wave->count;
    if (struck && damage == WRONG_BIT) {
        wave->samples[at - 1] ^= pins[SIGNAL_SDX];
        wave->samples[at] ^= pins[SIGNAL_SDX];
    } else if (struck) {
        wave->count = at + 1;
    }
    bench_play(&trial->bench);
    return struck;
}

/* The step shares no factor with the length of a frame, so every bit gets its turn. */
static void no_wrong_bit_or_cut_addresses_another_device(void **state)
{
    for (int i = 0; i < 4; i++) {
        struct healing_trial trial;
        unsigned clock = 0;
        start(&trial, i < 2 ? "frame = 0 rs d0-d7\nsize = 8x1"
                            : "frame = 0 rs d0-d7\nsize = 8x1\n[simulator]\nreceivers = sticky");
        trial.upset = i % 2 == CUT ? "a cut at clock" : "a wrong bit at clock";
        for (; play_spoilt(&trial, i % 2, clock); trial.value = clock += 5) {
            if (i % 2 == CUT) {
                driver_start(&trial.bench.driver, &trial.bench.config.wiring, 1000000,
                             &trial.picture);
                play(&trial);
            }
            assert_heals(&trial);
        }
        assert_true(clock > 500);
        assert_int_equal(sim_board_counters(trial.bench.board)->foreign_frames, 0);
        bench_stop(&trial.bench);
    }
}

static void a_frame_for_another_device_is_noticed(void **state)
{
    struct healing_trial trial;
    start(&trial, "frame = 0 rs d0-d7");
    serial_emitter_send(&trial.bench.driver.lcd.channel.emitter, &trial.bench.config.wiring.lcd,
                        (struct frame){.word = 1, .bits = 10}, 0);
    play(&trial);
    assert_int_equal(sim_board_counters(trial.bench.board)->foreign_frames, 1);
    assert_string_equal(trial.bench.fault, "a frame must not address another device");
    bench_stop(&trial.bench);
}

/* A game moves the cursor and changes the glyph, a cell and a digit. The rest stands still, so
 * only the refresh can heal it. */
static void play_frame(struct healing_trial *trial, uint64_t *seed)
{
    struct lcd_picture *lcd = &trial->picture.lcd;
    lcd->codes[0][3 + roll(seed, 5)] = (uint8_t)('a' + roll(seed, 26));
    lcd->cursor_col = (int)roll(seed, 8);
    if (!roll(seed, 4))
        lcd->glyphs[1].rows[0] = (uint8_t)roll(seed, 32);
    if (trial->bench.panel->score.digits)
        trial->picture.score.segments[0] = seven_segments((char)('0' + roll(seed, 10)));
    driver_update(&trial->bench.driver, &trial->picture);
    play(trial);
}

/* Returns the nanoseconds of the longest slice. */
static uint64_t refresh_between_frames(struct healing_trial *trial, uint64_t *seed)
{
    uint64_t longest_ns = 0;
    for (bool was_last = false; !was_last;) {
        play_frame(trial, seed);
        uint64_t start_ns = trial->bench.now_ns;
        was_last = driver_refresh_slice(&trial->bench.driver);
        play(trial);
        if (trial->bench.now_ns - start_ns > longest_ns)
            longest_ns = trial->bench.now_ns - start_ns;
    }
    return longest_ns;
}

static void two_refreshes_in_slices_heal_a_board_under_a_flood(void **state)
{
    static const struct {
        const char *name;
        unsigned values, step;
    } upsets[] = {{"stray_instruction", ANY_WORD, 7},
                  {"lost_nibble", ANY_NIBBLE, 1},
                  {"spoilt_glyphs", 2, 1},
                  {"spoilt_score", 2, 1},
                  {"power_loss", 8, 1},
                  {"lost_clock", 400, 13}};
    struct healing_trial trial;
    uint64_t seed = 1;
    FOR_EACH_BOARD(&trial) {
        for (size_t i = 0; i < sizeof upsets / sizeof *upsets; i++) {
            for (unsigned value = 0; value < upsets[i].values; value += upsets[i].step) {
                if (!strike(&trial, upsets[i].name, value))
                    continue;
                while (trial.wire.countdown)
                    play_frame(&trial, &seed);
                trial.bench.now_ns += PAUSE_NS;
                refresh_between_frames(&trial, &seed);
                refresh_between_frames(&trial, &seed);
                if (!is_whole(&trial))
                    fail_msg("%s: not healed after %s %u", trial.board, trial.upset, value);
            }
        }
    }
}

/* A PmodCLS takes 9 ms for one glyph and 1 ms to hide and show the cursor. A WS0010 takes 6.2 ms to
 * go home. */
static void slices_are_short_and_break_no_rule(void **state)
{
    struct healing_trial trial;
    uint64_t seed = 1;
    FOR_EACH_BOARD(&trial) {
        uint64_t limit_ns = strstr(trial.board, "ws0010") ? 10000000 : 5000000;
        if (strstr(trial.board, "pmodcls"))
            limit_ns = 11000000;
        uint64_t blankings = sim_board_counters(trial.bench.board)->blankings;
        assert_in_range(refresh_between_frames(&trial, &seed), 1, limit_ns);
        assert_null(trial.bench.fault);
        assert_glass_equals(&trial.bench, &trial.picture);
        assert_int_equal(sim_board_counters(trial.bench.board)->blankings, blankings);
    }
}

static void on_instruction(struct bench *bench)
{
    const struct sim_glass *before = bench->context;
    struct sim_glass now;
    sim_board_look(bench->board, &now);
    assert_true(now.on);
    assert_memory_equal(now.codes, before->codes, sizeof now.codes);
    assert_memory_equal(now.digits, before->digits, sizeof now.digits);
}

static void a_refresh_keeps_the_text_in_view_at_every_step(void **state)
{
    struct healing_trial trial;
    FOR_EACH_BOARD(&trial) {
        strike(&trial, "spoilt_glyphs", 0);
        struct sim_glass before;
        sim_board_look(trial.bench.board, &before);
        trial.bench.context = &before;
        trial.bench.on_instruction = on_instruction;
        assert_int_equal(refresh(&trial) + refresh(&trial), 0);
        assert_glass_equals(&trial.bench, &trial.picture);
    }
}

static void assert_cursor_is_hidden_or_in_place(struct bench *bench)
{
    const struct lcd_picture *lcd = bench->context;
    struct sim_glass now;
    sim_board_look(bench->board, &now);
    if ((now.underline || now.blink) && now.cursor_row >= 0) {
        assert_int_equal(now.cursor_row, lcd->cursor_row);
        assert_int_equal(now.cursor_col, lcd->cursor_col);
    }
}

static void a_refresh_shows_the_cursor_in_no_other_cell(void **state)
{
    struct healing_trial trial;
    FOR_EACH_BOARD(&trial) {
        struct lcd_picture *lcd = &trial.picture.lcd;
        lcd->mode.blink = true;
        lcd->cursor_row = trial.bench.panel->rows - 1;
        draw(&trial, 5);
        play(&trial);
        trial.bench.context = lcd;
        trial.bench.on_instruction = assert_cursor_is_hidden_or_in_place;
        refresh(&trial);
        assert_glass_equals(&trial.bench, &trial.picture);
        for (bool was_last = false; !was_last;) {
            was_last = driver_refresh_slice(&trial.bench.driver);
            play(&trial);
            assert_glass_equals(&trial.bench, &trial.picture);
        }
    }
}

/* The slices follow each other at once, as they do under a still picture. */
static void one_refresh_in_slices_heals_a_loss_of_power(void **state)
{
    struct healing_trial trial;
    FOR_EACH_BOARD(&trial) {
        for (int has_cursor = 0; has_cursor < 2; has_cursor++) {
            trial.picture.lcd.mode.underline = has_cursor;
            bench_show(&trial.bench, &trial.picture);
            strike(&trial, "power_loss", 0);
            trial.bench.now_ns += PAUSE_NS;
            while (!driver_refresh_slice(&trial.bench.driver))
                play(&trial);
            play(&trial);
            trial.bench.fault = NULL;
            assert_glass_equals(&trial.bench, &trial.picture);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_stray_instruction_heals),
        cmocka_unit_test(any_lost_nibble_heals),
        cmocka_unit_test(spoilt_memory_heals),
        cmocka_unit_test(a_loss_of_power_heals),
        cmocka_unit_test(a_loss_of_power_just_before_a_refresh_heals),
        cmocka_unit_test(any_lost_frame_heals),
        cmocka_unit_test(a_lost_clock_heals),
        cmocka_unit_test(no_lost_byte_writes_the_eeprom_of_a_pmodcls),
        cmocka_unit_test(no_wrong_bit_or_cut_addresses_another_device),
        cmocka_unit_test(a_frame_for_another_device_is_noticed),
        cmocka_unit_test(two_refreshes_in_slices_heal_a_board_under_a_flood),
        cmocka_unit_test(slices_are_short_and_break_no_rule),
        cmocka_unit_test(a_refresh_keeps_the_text_in_view_at_every_step),
        cmocka_unit_test(a_refresh_shows_the_cursor_in_no_other_cell),
        cmocka_unit_test(one_refresh_in_slices_heals_a_loss_of_power),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
