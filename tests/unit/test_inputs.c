/* test_inputs.c: the knob and the keypad against their models, in simulated time. */
#include "lib/base/clock.h"
#include "lib/sim/parts.h"
#include "tests/unit/bench.h"

#include <stdlib.h>
#include <string.h>

#define NEVER_NS UINT64_MAX
#define FRAME_NS (NS_PER_S / 60)

enum { MAX_KEYS = 1024, NS_PER_US = 1000 };
enum { BRISK_CHANGES_A_SECOND = 3 * 20 * 4, BOUNCE_NS = 2000000 };

static const char *const link_names[] = {"slcdc9", "pcf8574"};
static const uint64_t frame_periods_ns[] = {NEVER_NS, FRAME_NS, 0};

/* Plays the daemon's part: it draws, refreshes, and reads one input at the pace that it asks. */
struct input_host {
    struct bench bench;
    const struct input *input;
    struct input_reader reader;
    uint64_t seed;
    uint64_t frame_period_ns, frame_ns, refresh_ns, poll_ns;
    int lateness_us; /* the most by which a waveform starts late */
    int spike_in;    /* the samples of the input's own until TXD reads wrong once; 0 for never */
    int keys[MAX_KEYS], key_count;
};

static void on_report(void *context, int source, bool pressed)
{
    struct input_host *host = context;
    assert_in_range(host->key_count, 0, MAX_KEYS - 1);
    if (pressed)
        host->keys[host->key_count++] = source - host->input->first_source;
}

static void draw(struct input_host *host)
{
    struct picture picture = blank_picture(host->bench.panel);
    for (int row = 0; row < 2; row++)
        memset(picture.lcd.codes[row], 'A' + roll(&host->seed, 26), 16);
    driver_update(&host->bench.driver, &picture);
}

static void play(struct input_host *host, size_t first_own)
{
    struct bench *bench = &host->bench;
    struct waveform *wave = &bench->driver.wave;
    uint8_t spare = (uint8_t)~wiring_outputs(&bench->config.wiring);
    bool is_own = first_own < wave->count;
    if (!wave->count)
        waveform_hold(wave, 2 * NS_PER_US);
    uint8_t *echo = test_malloc(wave->count);
    for (size_t i = 0; i < wave->count; i++, bench->now_ns += NS_PER_S / wave->rate_hz) {
        echo[i] = bench->board->probe.after & ~sim_board_pulled_low(bench->board, bench->now_ns);
        if (is_own && i >= first_own && host->spike_in && !--host->spike_in)
            echo[i] ^= bench->config.wiring.pins[SIGNAL_TXD];
        sim_board_drive(bench->board, bench->now_ns, wave->samples[i] | spare);
    }
    size_t first = is_own ? first_own : 0;
    host->input->take_echo(&host->reader,
                           (struct input_echo){echo + first, wave->count - first, is_own,
                                               wave->rate_hz, bench->now_ns / NS_PER_MS});
    test_free(echo);
    wave->count = 0;
    assert_null(bench->fault);
}

static void run_for(struct input_host *host, uint64_t duration_ns)
{
    struct bench *bench = &host->bench;
    for (uint64_t end_ns = bench->now_ns + duration_ns; bench->now_ns < end_ns;) {
        uint64_t next_ns = host->frame_ns < host->poll_ns ? host->frame_ns : host->poll_ns;
        if (next_ns > bench->now_ns)
            bench->now_ns = next_ns;
        bench->now_ns += NS_PER_US * (uint64_t)roll(&host->seed, host->lateness_us + 1);
        if (bench->now_ns >= host->frame_ns) {
            host->frame_ns = bench->now_ns + host->frame_period_ns;
            draw(host);
        }
        if (bench->now_ns >= host->refresh_ns) {
            host->refresh_ns = bench->now_ns + NS_PER_S;
            driver_refresh(&bench->driver);
        }
        size_t first_own = bench->driver.wave.count;
        if (host->input->add_samples)
            host->input->add_samples(&host->reader, &bench->driver.wave);
        play(host, first_own);
        host->poll_ns = bench->now_ns + host->input->poll_ms(&host->reader) * NS_PER_MS;
    }
}

/* Both links, each with no text, with a game and under a flood. */
static void on_every_host(const struct input *input, const char *section,
                          void (*exercise)(struct input_host *host))
{
    for (int number = 0; number < 2 * 3; number++) {
        struct input_host host = {
            .input = input,
            .reader = {&host.bench.config.wiring, .report = on_report, .context = &host},
            .seed = (uint64_t)number,
            .frame_period_ns = frame_periods_ns[number / 2],
            .frame_ns = frame_periods_ns[number / 2],
            .lateness_us = 1000, /* the chip's latency timer */
        };
        bench_start(&host.bench,
                    config_of("[lcd]\nlink = %s\n%s", link_names[number % 2], section));
        run_for(&host, 20 * NS_PER_MS);
        exercise(&host);
        bench_stop(&host.bench);
    }
}

static void turn(struct input_host *host, int changes, int changes_a_second)
{
    struct sim_turn turn = {
        .changes = changes,
        .start_ns = host->bench.now_ns + NS_PER_US * (uint64_t)roll(&host->seed, 5000),
        .change_ns = NS_PER_S / (uint64_t)changes_a_second,
        .bounce_ns = BOUNCE_NS,
    };
    sim_knob_turn(&host->bench.board->knob, turn);
    run_for(host, (uint64_t)abs(changes) * turn.change_ns + 8 * NS_PER_MS);
}

static void assert_steps(struct input_host *host, int detents)
{
    assert_int_equal(host->key_count, abs(detents));
    for (; host->key_count; host->key_count--)
        assert_int_equal(host->keys[host->key_count - 1], detents > 0);
}

/* A second each way, and then short turns, with and without a rest between them. */
static void turn_briskly(struct input_host *host)
{
    int per_detent = host->bench.config.wiring.encoder.changes_per_detent;
    int turns = host->frame_period_ns == NEVER_NS ? 2000 : 16;
    for (int number = 0; number < turns; number++) {
        int way = number < 2 ? number : roll(&host->seed, 2);
        int detents = (2 * way - 1) * (number < 2 ? 60 : 1 + roll(&host->seed, 3));
        turn(host, detents * per_detent, BRISK_CHANGES_A_SECOND * per_detent / 4);
        assert_steps(host, detents);
        run_for(host, (uint64_t)roll(&host->seed, 2) * 50 * NS_PER_MS);
    }
}

static void test_a_brisk_knob_loses_no_step_and_invents_none(void **state)
{
    on_every_host(&input_encoder, "[encoder]\npins = 5 6", turn_briskly);
    on_every_host(&input_encoder, "[encoder]\npins = 5 6\nchanges_per_detent = 2", turn_briskly);
}

static void hesitate(struct input_host *host)
{
    for (int changes = -3; changes <= 3; changes++) {
        turn(host, changes, BRISK_CHANGES_A_SECOND / 2);
        turn(host, -changes, BRISK_CHANGES_A_SECOND / 2);
        assert_steps(host, 0);
    }
}

static void test_a_knob_that_falls_back_sends_nothing(void **state)
{
    on_every_host(&input_encoder, "[encoder]\npins = 5 6", hesitate);
}

static void turn_on_a_late_host(struct input_host *host)
{
    host->lateness_us = 3000;
    turn(host, 4 * 30, BRISK_CHANGES_A_SECOND);
    assert_steps(host, 30);
}

static void test_a_phase_that_falls_between_readings_loses_no_step(void **state)
{
    on_every_host(&input_encoder, "[encoder]\npins = 5 6", turn_on_a_late_host);
}

#define KEYPAD "[keypad]\nkeys = '147*2580369#ABCD'"

/* Some keys come in a heap, and some so spread that they arrive amid the pulses. */
static int press_some(struct input_host *host, int codes[SIM_KEYPAD_QUEUE], int most)
{
    static const int spreads_us[] = {1, 800, 20000};
    int count = 1 + roll(&host->seed, most), spread_us = spreads_us[roll(&host->seed, 3)];
    uint64_t at_ns = host->bench.now_ns;
    for (int i = 0; i < count; i++) {
        at_ns += (uint64_t)roll(&host->seed, spread_us * NS_PER_US);
        codes[i] = roll(&host->seed, KEYPAD_SOURCES);
        assert_true(sim_keypad_press(&host->bench.board->keypad, (uint8_t)codes[i], at_ns));
    }
    return count;
}

/* A transmitter that is out of step is found within a second. */
static void run_until_empty(struct input_host *host)
{
    uint64_t end_ns = host->bench.now_ns + 1200 * NS_PER_MS;
    while (host->bench.board->keypad.count || !host->reader.state.keypad.is_resting) {
        assert_true(host->bench.now_ns < end_ns);
        run_for(host, 1);
    }
}

static void type_once(struct input_host *host)
{
    int codes[SIM_KEYPAD_QUEUE], count = press_some(host, codes, SIM_KEYPAD_QUEUE);
    host->key_count = 0;
    run_until_empty(host);
    assert_int_equal(host->key_count, count);
    assert_memory_equal(host->keys, codes, sizeof *codes * (size_t)count);
}

static void type(struct input_host *host)
{
    for (int round = host->frame_period_ns == NEVER_NS ? 300 : 15; round--;)
        type_once(host);
}

static void test_no_key_is_lost_doubled_or_invented(void **state)
{
    on_every_host(&input_keypad, KEYPAD, type);
}

/* Noise may cost the keys that it meets, but those that do arrive were pressed, in that order. */
static void type_in_noise(struct input_host *host)
{
    struct sim_keypad *keypad = &host->bench.board->keypad;
    int lost = 0;
    for (int round = host->frame_period_ns == NEVER_NS ? 600 : 0; round--;) {
        int codes[SIM_KEYPAD_QUEUE], count = press_some(host, codes, 4), next = 0;
        host->key_count = 0;
        if (round % 3 == 0)
            keypad->clocks_to_loss = 1 + (unsigned)roll(&host->seed, 7 * count);
        else if (round % 3 == 1)
            host->spike_in = 26 + 50 * roll(&host->seed, 7); /* where a bit is read */
        else
            for (int strays = 1 + roll(&host->seed, 6); strays--;)
                sim_keypad_clock(keypad, host->bench.now_ns + NS_PER_MS);
        run_until_empty(host);
        for (int i = 0; i < host->key_count; i++, next++) {
            while (next < count && codes[next] != host->keys[i])
                next++;
            assert_true(next < count);
        }
        lost += count - host->key_count;
        keypad->clocks_to_loss = host->spike_in = 0;
        type_once(host);
    }
    assert_true(lost || host->frame_period_ns != NEVER_NS);
}

static void test_noise_invents_no_key_and_the_next_ones_arrive(void **state)
{
    on_every_host(&input_keypad, KEYPAD, type_in_noise);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_brisk_knob_loses_no_step_and_invents_none),
        cmocka_unit_test(test_a_knob_that_falls_back_sends_nothing),
        cmocka_unit_test(test_a_phase_that_falls_between_readings_loses_no_step),
        cmocka_unit_test(test_no_key_is_lost_doubled_or_invented),
        cmocka_unit_test(test_noise_invents_no_key_and_the_next_ones_arrive),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
