/* One refresh undoes any upset of the board, on every link. */
#include "tests/unit/healing_trial.h"

enum { ANY_WORD = 512, ANY_NIBBLE = 16 };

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
        cmocka_unit_test(two_refreshes_in_slices_heal_a_board_under_a_flood),
        cmocka_unit_test(one_refresh_in_slices_heals_a_loss_of_power),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
