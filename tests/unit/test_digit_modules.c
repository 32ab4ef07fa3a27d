/* Digit modules against their models: every picture, every upset, and the echo of slow edges. */
#include "lib/driver/echo.h"
#include "lib/sim/parts.h"
#include "tests/unit/bench.h"
#include "tests/vchip/upset.h"

#include <string.h>

static const char *const chips[] = {"max7219", "tm1637", "ht16k33"};
enum { CHIPS = sizeof chips / sizeof *chips };

static void change(struct picture *picture, const struct panel *panel, uint64_t *seed)
{
    struct score_picture *score = &picture->score;
    for (int i = roll(seed, 2 * panel->score.digits); i > 0; i--)
        score->segments[roll(seed, panel->score.digits)] =
            (uint8_t)roll(seed, panel->score.has_points ? 256 : 128);
    score->on ^= !roll(seed, 4);
    score->colon = panel->score.has_colon && roll(seed, 2);
    if (!roll(seed, 4))
        score->brightness = (uint8_t)(32 * roll(seed, 8) + 31);
    picture->lcd.codes[roll(seed, 2)][roll(seed, 16)] = (uint8_t)('A' + roll(seed, 26));
}

static void hold_property(struct config config, uint64_t seed)
{
    struct bench bench;
    bench_start(&bench, config);
    struct picture picture = blank_picture(bench.panel);
    for (int i = 0; i < 20; i++) {
        assert_glass_equals(&bench, &picture);
        change(&picture, bench.panel, &seed);
        bench_show(&bench, &picture);
        assert_glass_equals(&bench, &picture);
        if (!roll(&seed, 8))
            driver_refresh(&bench.driver);
        bench_play(&bench);
    }
    bench_stop(&bench);
}

static void beside_every_link_that_leaves_pins(void **state)
{
    static const int rates[] = {1000000, 2000000, 3200000, 5000000};
    for (int link = 0; links[link]; link++) {
        for (int i = 0; i < CHIPS * 4; i++) {
            bool is_max7219 = i % CHIPS == 0;
            if (links[link] == &link_parallel8 || (links[link] == &link_parallel4 && is_max7219))
                continue;
            hold_property(config_of("[lcd]\nlink = %s\n[score]\nlink = %s\n[device]\n"
                                    "sample_rate = %d\n[simulator]\nreceivers = %s",
                                    links[link]->name, chips[i % CHIPS], rates[i / CHIPS],
                                    i % 2 ? "sticky" : "strict"),
                          (uint64_t)i);
        }
    }
}

static void with_any_digits_order_and_colon(void **state)
{
    static const char *const modules[] = {
        "digits = 4",      "digits = 5",          "digits = 6", "digits = 4\ncolon = no",
        "order = 5 0 3 1", "order = 3 4 5 0 1 2", "digits = 7", "digits = 8",
    };
    for (int i = 0; i < CHIPS * 8; i++)
        if (i / CHIPS < 6 || strcmp(chips[i % CHIPS], "tm1637") != 0)
            hold_property(config_of("[lcd]\nlink = none\n[score]\nlink = %s\nbrightness = %d\n%s",
                                    chips[i % CHIPS], 1 + 4 * i, modules[i / CHIPS]),
                          (uint64_t)i);
}

struct digits_trial {
    struct bench bench;
    struct upset_wire wire;
    struct picture picture;
    uint64_t seed;
};

static void start(struct digits_trial *trial, const char *chip)
{
    *trial = (struct digits_trial){.seed = 1};
    bench_start(&trial->bench, config_of("[lcd]\nlink = none\n[score]\nlink = %s", chip));
    trial->picture = blank_picture(trial->bench.panel);
}

/* Compiles a change and a refresh, without playing them. */
static void compile(struct digits_trial *trial)
{
    change(&trial->picture, trial->bench.panel, &trial->seed);
    driver_update(&trial->bench.driver, &trial->picture);
    driver_refresh(&trial->bench.driver);
}

/* Returns whether there was damage to see. The refresh itself may meet an acknowledge that was
 * left over, so the rules are only held against what follows it. */
static bool assert_heals(struct digits_trial *trial)
{
    struct bench *bench = &trial->bench;
    struct picture seen = bench_look(bench, &trial->picture);
    bool damaged = memcmp(&seen.score, &trial->picture.score, sizeof seen.score) != 0;
    bench->now_ns += 1000000;
    driver_refresh(&bench->driver);
    bench_play(bench);
    bench->fault = NULL;
    assert_glass_equals(bench, &trial->picture);
    change(&trial->picture, bench->panel, &trial->seed);
    bench_show(bench, &trial->picture);
    assert_glass_equals(bench, &trial->picture);
    return damaged;
}

/* The pins float high after the cut, as they do when the FT232H is reset. */
static void a_transfer_cut_anywhere_heals(void **state)
{
    for (int chip = 0; chip < CHIPS; chip++) {
        struct digits_trial trial;
        struct waveform *wave = &trial.bench.driver.wave;
        int damaged = 0;
        start(&trial, chips[chip]);
        for (size_t cut = 1; cut < 3000; cut += 1 + cut / 500 * 2) {
            compile(&trial);
            wave->count = cut % wave->count + 1;
            wave->samples[wave->count - 1] = 0xFF;
            bench_play(&trial.bench);
            damaged += assert_heals(&trial);
        }
        assert_true(damaged > 100);
        bench_stop(&trial.bench);
    }
}

static void any_lost_clock_heals(void **state)
{
    for (int chip = 0; chip < CHIPS; chip++) {
        struct digits_trial trial;
        struct waveform *wave = &trial.bench.driver.wave;
        int damaged = 0;
        start(&trial, chips[chip]);
        const uint8_t *pins = trial.bench.config.wiring.pins;
        uint8_t clock = pins[SIGNAL_SCLK] | pins[SIGNAL_SCORE_CLK] | pins[SIGNAL_SCL];
        for (unsigned pulse = 1; !trial.wire.countdown; pulse++) {
            trial.wire = (struct upset_wire){
                .watched = clock, .muted = clock, .rest = wave->level, .countdown = pulse};
            driver_refresh(&trial.bench.driver);
            for (size_t i = 0; i < wave->count; i++)
                wave->samples[i] = wire_carry(&trial.wire, wave->samples[i]);
            bench_play(&trial.bench);
            damaged += assert_heals(&trial);
        }
        assert_true(damaged > 10);
        bench_stop(&trial.bench);
    }
}

static void spoilt_memory_and_a_loss_of_power_heal(void **state)
{
    for (int chip = 0; chip < CHIPS; chip++) {
        struct digits_trial trial;
        start(&trial, chips[chip]);
        for (unsigned value = 0; value < 32; value++) {
            assert_true(upset_board(trial.bench.board, &trial.wire, trial.bench.now_ns,
                                    value % 5 ? "spoilt_score" : "power_loss", value));
            assert_true(assert_heals(&trial));
        }
        bench_stop(&trial.bench);
    }
}

static void the_test_mode_of_a_max7219_heals(void **state)
{
    struct digits_trial trial;
    start(&trial, "max7219");
    trial.bench.board->digit_module.memory[15] = 1;
    struct picture seen = bench_look(&trial.bench, &trial.picture);
    assert_memory_equal(seen.score.segments, "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF", 8);
    assert_true(assert_heals(&trial));
    bench_stop(&trial.bench);
}

static void a_clock_that_is_too_fast_is_a_fault(void **state)
{
    static const uint32_t rates[CHIPS] = {21000000, 1100000, 1100000};
    for (int chip = 0; chip < CHIPS; chip++) {
        struct digits_trial trial;
        start(&trial, chips[chip]);
        compile(&trial);
        trial.bench.driver.wave.rate_hz = rates[chip];
        bench_play(&trial.bench);
        assert_non_null(trial.bench.fault);
        bench_stop(&trial.bench);
    }
}

static void driving_against_a_tm1637_is_a_fault(void **state)
{
    struct digits_trial trial;
    struct waveform *wave = &trial.bench.driver.wave;
    start(&trial, "tm1637");
    driver_refresh(&trial.bench.driver);
    /* The first fall of CLK ends the START. */
    size_t eighth_fall = 0;
    for (int falls = 0; falls < 9; eighth_fall++)
        falls += (wave->samples[eighth_fall] & ~wave->samples[eighth_fall + 1] & ADBUS(3)) != 0;
    wave->samples[eighth_fall + 5] |= ADBUS(4);
    wave->count = eighth_fall + 7;
    bench_play(&trial.bench);
    assert_non_null(trial.bench.fault);
    assert_string_equal(trial.bench.fault, "a pin must not be driven high against an acknowledge");
    bench_stop(&trial.bench);
}

/* What the echo check makes of a refresh whose `lagging` pins are `lag_ns` late. */
static struct stuck_pins judge(uint32_t rate_hz, uint8_t lagging, uint32_t lag_ns,
                               struct stuck_pins held)
{
    struct bench bench;
    bench_start(&bench, config_of("[score]\nlink = tm1637\n[device]\nsample_rate = %u", rate_hz));
    driver_refresh(&bench.driver);
    const struct waveform *wave = &bench.driver.wave;
    size_t lag = (uint64_t)lag_ns * rate_hz / 1000000000;
    uint8_t *echo = test_calloc(wave->count, 1);
    for (size_t i = 1; i < wave->count; i++) {
        uint8_t late = wave->samples[i > lag ? i - 1 - lag : 0];
        echo[i] = ((wave->samples[i - 1] & ~lagging) | (late & lagging) | held.high) & ~held.low;
    }
    struct stuck_pins stuck =
        echo_check(&bench.config.wiring, rate_hz, wave->samples, echo, wave->count);
    test_free(echo);
    bench_stop(&bench);
    return stuck;
}

static void slow_edges_are_no_stuck_pin_but_a_short_is(void **state)
{
    enum { CLK = ADBUS(4), DIO = ADBUS(5), SDX = ADBUS(0) };
    static const struct stuck_pins shorts[] = {{0, 0}, {CLK, 0}, {0, CLK}, {DIO, 0}, {0, DIO}};
    for (uint32_t rate_hz = 1000000; rate_hz <= 5000000; rate_hz += 1111111) {
        for (size_t i = 0; i < sizeof shorts / sizeof *shorts; i++) {
            struct stuck_pins stuck = judge(rate_hz, CLK | DIO, 8000, shorts[i]);
            assert_memory_equal(&stuck, &shorts[i], sizeof stuck);
        }
        assert_int_equal(judge(rate_hz, CLK, 12000, shorts[0]).low, CLK);
        assert_int_equal(judge(rate_hz, SDX, 2000, shorts[0]).low, SDX);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(beside_every_link_that_leaves_pins),
        cmocka_unit_test(with_any_digits_order_and_colon),
        cmocka_unit_test(a_transfer_cut_anywhere_heals),
        cmocka_unit_test(any_lost_clock_heals),
        cmocka_unit_test(spoilt_memory_and_a_loss_of_power_heal),
        cmocka_unit_test(the_test_mode_of_a_max7219_heals),
        cmocka_unit_test(a_clock_that_is_too_fast_is_a_fault),
        cmocka_unit_test(driving_against_a_tm1637_is_a_fault),
        cmocka_unit_test(slow_edges_are_no_stuck_pin_but_a_short_is),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
