/* max7219.c: up to eight digits on a MAX7219. It shifts on every clock and takes the last 16
 * bits as LOAD rises, so it can share SDX and SCLK with an LCD and is never out of step. */
#include "lib/driver/bus/serial_emitter.h"
#include "lib/driver/score/score_link.h"

enum { PLACES = 8, WORD_BITS = 16, HALF_CLOCK_NS = 500 };
enum { FIRST_DIGIT = 1, DECODE = 9, INTENSITY = 10, SCAN_LIMIT = 11, RUN = 12, TEST = 15 };

static void set_register(struct waveform *wave, const struct wiring *wiring, unsigned number,
                         unsigned value)
{
    struct serial_emitter emitter = {wave, wiring->pins[SIGNAL_SDX], wiring->pins[SIGNAL_SCLK]};
    uint8_t load = wiring->pins[SIGNAL_SCORE_SELECT];
    waveform_set(wave, load, false);
    for (int bit = WORD_BITS; bit--;)
        serial_emitter_clock(&emitter, (number << 8 | value) >> bit & 1, HALF_CLOCK_NS);
    waveform_hold(wave, HALF_CLOCK_NS);
    waveform_set(wave, load, true);
    waveform_hold(wave, HALF_CLOCK_NS);
}

/* The chip has a in bit 6 and g in bit 0. */
static unsigned digit_value(uint8_t mask)
{
    unsigned value = mask & SEGMENT_POINT;
    for (int segment = 0; segment < 7; segment++)
        value |= (mask >> segment & 1U) << (6 - segment);
    return value;
}

static void send(struct waveform *wave, const struct wiring *wiring,
                 const struct digit_state *shown, const struct digit_state *wanted)
{
    if (!shown) {
        set_register(wave, wiring, TEST, false);
        set_register(wave, wiring, DECODE, 0);
        set_register(wave, wiring, SCAN_LIMIT, PLACES - 1);
    }
    if (!shown || shown->brightness_step != wanted->brightness_step)
        set_register(wave, wiring, INTENSITY, wanted->brightness_step);
    for (unsigned place = 0; place < PLACES; place++)
        if (!shown || shown->masks[place] != wanted->masks[place])
            set_register(wave, wiring, FIRST_DIGIT + place, digit_value(wanted->masks[place]));
    if (!shown || shown->on != wanted->on)
        set_register(wave, wiring, RUN, wanted->on);
}

static const struct digit_chip chip = {
    .places = PLACES,
    .usual_digits = 8,
    .brightness_steps = 16,
    .usual_orders = {[4] = "3210", "43210", "543210", "6543210", "76543210"},
    .colon = COLON_NEVER,
    .send = send,
};

const struct score_link score_max7219 = {
    .name = "max7219",
    .default_pins =
        {[SIGNAL_SDX] = ADBUS(0), [SIGNAL_SCORE_SELECT] = ADBUS(2), [SIGNAL_SCLK] = ADBUS(3)},
    .chip = &chip,
    .latches_on_select = true,
    .update = digit_chip_update,
};
