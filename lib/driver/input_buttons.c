/* input_buttons.c: switches from spare pins to ground. Each ADBUS pin is a source. */
#include "lib/driver/input.h"

enum { POLL_MS = 10, REST_NS = 2000 };

/* Every sample reads the buttons, so they need samples of their own only on an idle wire. */
static size_t add_samples(struct input_reader *reader, struct input_turn turn)
{
    if (turn.is_due && !turn.wave->count && !turn.is_wire_busy)
        waveform_hold(turn.wave, REST_NS);
    return 0;
}

static void take_reading(struct input_reader *reader, uint8_t pins, uint64_t now_ms)
{
    uint8_t changed = debouncer_take(&reader->state.buttons, pins, now_ms);
    for (int pin = 0; pin < BUTTON_SOURCES; pin++)
        if (changed >> pin & 1)
            reader->report(reader->context, FIRST_BUTTON_SOURCE + pin, !(pins >> pin & 1));
}

/* A long waveform holds a reading for each of its milliseconds. */
static void take_echo(struct input_reader *reader, struct input_echo echo)
{
    size_t step = echo.rate_hz / 1000;
    for (size_t ago_ms = (echo.count - 1) / step + 1; ago_ms--;)
        take_reading(reader, echo.pins[echo.count - 1 - ago_ms * step], echo.end_ms - ago_ms);
}

const struct input input_buttons = {
    .first_source = FIRST_BUTTON_SOURCE,
    .source_count = BUTTON_SOURCES,
    .poll_ms = POLL_MS,
    .add_samples = add_samples,
    .take_echo = take_echo,
};
