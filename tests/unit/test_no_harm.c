/* A refresh disturbs nothing that is whole, and a spoilt frame does no lasting harm. */
#include "lib/sim/parts.h"
#include "tests/unit/healing_trial.h"

#include <string.h>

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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_lost_byte_writes_the_eeprom_of_a_pmodcls),
        cmocka_unit_test(no_wrong_bit_or_cut_addresses_another_device),
        cmocka_unit_test(a_frame_for_another_device_is_noticed),
        cmocka_unit_test(slices_are_short_and_break_no_rule),
        cmocka_unit_test(a_refresh_keeps_the_text_in_view_at_every_step),
        cmocka_unit_test(a_refresh_shows_the_cursor_in_no_other_cell),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
