/* encoder.c: a rotary encoder, whose two contacts to ground follow a Gray code.
 *
 * Only one contact changes at a time, so its bounce is steps back and forth that cancel out, and
 * needs no debouncing. A key is sent on arrival at the next detent. */
#include "lib/driver/input/input.h"

#include <stdlib.h>

/* Three turns a second of 20 detents hold each phase for 4 ms, bounce included. A knob at rest is
 * read just often enough to see it leave. */
enum { TURNING_POLL_MS = 1, RESTING_POLL_MS = 4, STILL_MS = 40 };
enum { PHASES = 4 };

/* The contacts are the same at every detent, so readings that are far apart can miss a whole turn.
 * A few long readings miss nothing, and wake the daemon as seldom. */
static uint32_t poll_ms(const struct input_reader *reader)
{
    if (reader->is_asleep)
        return POLL_CONTINUOUSLY;
    return reader->state.encoder.is_turning ? TURNING_POLL_MS : RESTING_POLL_MS;
}

static int phase_of(const struct encoder_wiring *encoder, uint8_t pins)
{
    static const int phases[2][2] = {{0, 3}, {1, 2}};
    return phases[!(pins & encoder->a)][!(pins & encoder->b)];
}

static int sign(int number)
{
    return (number > 0) - (number < 0);
}

static void step(struct input_reader *reader, int way)
{
    reader->state.encoder.heading = way;
    input_tap(reader, FIRST_ENCODER_SOURCE + (way > 0));
}

/* If both contacts have changed, a phase fell between two readings. A knob that fast has not turned
 * round, so it went the way that it was going; if it was at rest, the way that it arrives. */
static void take_phase(struct input_reader *reader, int phase)
{
    struct encoder_state *state = &reader->state.encoder;
    int per_detent = reader->wiring->encoder.changes_per_detent;
    int change = (phase - state->phase + PHASES + 1) % PHASES - 1;
    if (change == 2)
        change *= state->heading ? state->heading : sign(state->offset);
    state->phase = phase;
    state->is_way_unknown |= !change;
    if (!state->is_way_unknown) {
        state->offset += change;
    } else if (phase % per_detent == 0) {
        state->is_way_unknown = false;
        state->offset = change * per_detent;
    }
    if (abs(state->offset) >= per_detent) {
        int way = sign(state->offset);
        state->offset -= way * per_detent;
        step(reader, way);
    }
}

static void take_echo(struct input_reader *reader, struct input_echo echo)
{
    const struct encoder_wiring *encoder = &reader->wiring->encoder;
    struct encoder_state *state = &reader->state.encoder;
    if (!state->has_reading) {
        state->has_reading = true;
        state->phase = phase_of(encoder, echo.pins[0]);
        state->offset = (state->phase + 1) % encoder->changes_per_detent - 1;
    }
    for (size_t i = 0; i < echo.count; i++) {
        if (i && !((echo.pins[i] ^ echo.pins[i - 1]) & (encoder->a | encoder->b)))
            continue;
        int phase = phase_of(encoder, echo.pins[i]);
        if (phase != state->phase) {
            state->is_turning = true;
            state->moved_ms = echo.end_ms;
            take_phase(reader, phase);
        }
    }
    if (echo.end_ms >= state->moved_ms + STILL_MS) {
        state->is_turning = false;
        state->heading = 0;
    }
}

const struct input input_encoder = {
    .first_source = FIRST_ENCODER_SOURCE,
    .source_count = ENCODER_SOURCES,
    .poll_ms = poll_ms,
    .take_echo = take_echo,
};
