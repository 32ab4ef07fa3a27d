/* keypad.c: a serial key transmitter. TXD goes low while a key waits. Just before each of
 * seven rising edges of TXCLK it reads 0, 1, the key's four bits from the lowest, and 0.
 *
 * A frame has no check of its own: after a stray or a lost clock, the halves of two frames can look
 * like a third. So clocking goes on until TXD has read high seven times running, which only an
 * empty transmitter does, and the keys of that run count only if it was all whole frames. Frames
 * are found in the stream of bits, so a key may arrive at any pulse.
 *
 * The first run drops the keys that were pressed while nobody listened. */
#include "lib/driver/input/input.h"

enum { FRAME_BITS = 7, FRAME_MASK = 0x43, FRAME_MARKS = 0x02, CODE_SHIFT = 2 };
enum { HALF_PERIOD_NS = 25000, REST_NS = 60000, STEADY_NS = 10000 };
enum { POLL_MS = 22 };
/* A stray clock can leave the transmitter on a high bit, where it would hide every later key. */
enum { RUN_AT_LEAST_EVERY_MS = 1000 };
/* More than any queue needs. A run that goes on has TXD stuck low, and must not hog the wire. */
enum { HURRIED_TURNS = 24 };

static uint32_t poll_ms(const struct input_reader *reader)
{
    const struct keypad_state *state = &reader->state.keypad;
    bool waits = state->is_resting || state->are_pulses_under_way;
    if (!waits && state->run.turns < HURRIED_TURNS)
        return 0;
    return reader->is_asleep ? ASLEEP_POLL_MS : POLL_MS;
}

static void add_pulses(struct waveform *wave, uint8_t txclk, int count)
{
    while (count--) {
        waveform_hold(wave, HALF_PERIOD_NS);
        waveform_set(wave, txclk, true);
        waveform_hold(wave, HALF_PERIOD_NS);
        waveform_set(wave, txclk, false);
    }
    waveform_hold(wave, REST_NS);
}

/* One key takes one turn: its frame, and the seven pulses that show it to be the last. */
static void add_samples(struct input_reader *reader, struct waveform *wave)
{
    struct keypad_state *state = &reader->state.keypad;
    if (state->is_resting || state->are_pulses_under_way)
        return;
    add_pulses(wave, reader->wiring->pins[SIGNAL_TXCLK], FRAME_BITS - state->run.bit_count);
    add_pulses(wave, reader->wiring->pins[SIGNAL_TXCLK], FRAME_BITS);
    state->are_pulses_under_way = true;
}

static void take_bit(struct input_reader *reader, bool high, bool was_steady)
{
    struct keypad_run *run = &reader->state.keypad.run;
    run->highs = high ? run->highs + 1 : 0;
    if (high && !run->bit_count)
        return;
    /* A key may arrive at any moment, but within its frame only noise moves TXD this late. */
    if (run->bit_count && !was_steady)
        run->is_sound = false;
    run->bits |= high << run->bit_count;
    if (++run->bit_count < FRAME_BITS)
        return;
    bool is_whole = (run->bits & FRAME_MASK) == FRAME_MARKS;
    if (is_whole)
        reader->frames.whole++;
    else
        reader->frames.broken++;
    if (!is_whole || run->key_count == (int)sizeof run->keys)
        run->is_sound = false;
    if (run->is_sound)
        run->keys[run->key_count++] = run->bits >> CODE_SHIFT;
    run->bits = run->bit_count = 0;
}

static void take_bits(struct input_reader *reader, struct input_echo echo)
{
    const uint8_t *pins = reader->wiring->pins;
    size_t steady = waveform_span(&(struct waveform){.rate_hz = echo.rate_hz}, STEADY_NS);
    for (size_t i = steady; i + 1 < echo.count; i++)
        if (~echo.pins[i] & echo.pins[i + 1] & pins[SIGNAL_TXCLK])
            take_bit(reader, echo.pins[i] & pins[SIGNAL_TXD],
                     !((echo.pins[i] ^ echo.pins[i - steady]) & pins[SIGNAL_TXD]));
}

static void end_run(struct input_reader *reader, uint64_t now_ms)
{
    struct keypad_run run = reader->state.keypad.run;
    reader->state.keypad =
        (struct keypad_state){.is_resting = true, .rested_ms = now_ms, .run.is_sound = true};
    for (int i = 0; run.is_sound && i < run.key_count; i++)
        input_tap(reader, FIRST_KEYPAD_SOURCE + run.keys[i]);
}

static void take_echo(struct input_reader *reader, struct input_echo echo)
{
    struct keypad_state *state = &reader->state.keypad;
    const uint8_t *pins = reader->wiring->pins;
    if (echo.is_own) {
        state->are_pulses_under_way = false;
        state->run.turns += state->run.turns < HURRIED_TURNS;
        take_bits(reader, echo);
        if (state->run.highs >= FRAME_BITS)
            end_run(reader, echo.end_ms);
    }
    state->is_resting &= (echo.pins[echo.count - 1] & pins[SIGNAL_TXD]) &&
                         echo.end_ms < state->rested_ms + RUN_AT_LEAST_EVERY_MS;
}

const struct input input_keypad = {
    .first_source = FIRST_KEYPAD_SOURCE,
    .source_count = KEYPAD_SOURCES,
    .poll_ms = poll_ms,
    .add_samples = add_samples,
    .take_echo = take_echo,
};
