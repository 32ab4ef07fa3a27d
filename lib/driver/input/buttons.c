/* buttons.c: switches from spare pins to ground. Each ADBUS pin is a source. */
#include "lib/driver/input/input.h"

enum { POLL_MS = 15 };

uint8_t debouncer_take(struct debouncer *debouncer, uint8_t pins, uint64_t now_ms)
{
    uint8_t low = (uint8_t)~pins, changed = 0;
    for (int pin = 0; pin < 8; pin++) {
        if ((low ^ debouncer->last) >> pin & 1)
            debouncer->since_ms[pin] = now_ms;
        else if (now_ms >= debouncer->since_ms[pin] + DEBOUNCE_MS)
            changed |= (low ^ debouncer->down) & 1U << pin;
    }
    debouncer->last = low;
    debouncer->down ^= changed;
    return changed;
}

static uint32_t poll_ms(const struct input_reader *reader)
{
    const struct debouncer *buttons = &reader->state.buttons;
    bool is_debouncing = (buttons->last ^ buttons->down) & ~wiring_outputs(reader->wiring);
    if (is_debouncing)
        return DEBOUNCE_MS;
    return reader->is_asleep ? ASLEEP_POLL_MS : POLL_MS;
}

static void take_reading(struct input_reader *reader, uint8_t pins, uint64_t now_ms)
{
    uint8_t changed = debouncer_take(&reader->state.buttons, pins, now_ms);
    for (int pin = 0; pin < BUTTON_SOURCES; pin++)
        if (changed >> pin & 1)
            reader->report(reader->context, FIRST_BUTTON_SOURCE + pin, !(pins >> pin & 1));
}

/* A button that was down before the reading started is not pressed again, so it gives only a
 * release. A long waveform holds a reading for each of its milliseconds. */
static void take_echo(struct input_reader *reader, struct input_echo echo)
{
    struct debouncer *buttons = &reader->state.buttons;
    if (!buttons->has_started) {
        buttons->has_started = true;
        buttons->down = buttons->last = (uint8_t)~reader->start_pins;
    }
    size_t step = echo.rate_hz / 1000;
    for (size_t ago_ms = (echo.count - 1) / step + 1; ago_ms--;)
        take_reading(reader, echo.pins[echo.count - 1 - ago_ms * step], echo.end_ms - ago_ms);
}

const struct input input_buttons = {
    .first_source = FIRST_BUTTON_SOURCE,
    .source_count = BUTTON_SOURCES,
    .poll_ms = poll_ms,
    .take_echo = take_echo,
};
