/* link_parallel.c: the links that drive the LCD's E line themselves, with R/W tied low.
 *
 * `parallel4` is the LCD's own 4-bit bus. `parallel8` is its 8-bit bus, behind a register that is
 * filled a nibble at a time. */
#include "lib/driver/lcd/hd44780.h"

#define PARALLEL_PINS                                                                              \
    [SIGNAL_D4] = ADBUS(0), [SIGNAL_D5] = ADBUS(1), [SIGNAL_D6] = ADBUS(2),                        \
    [SIGNAL_D7] = ADBUS(3), [SIGNAL_RS] = ADBUS(4), [SIGNAL_E] = ADBUS(5)

/* The datasheet's times at 3 V, and the cycle of the slower ST7066U. The data needs no times of
 * its own: it is set with RS, and E stays high for longer than it takes to become stable. */
enum { RS_SETUP_NS = 60, E_HIGH_NS = 450, HOLD_NS = 20, E_CYCLE_NS = 1200 };
enum { HALF_LATCH_NS = 500 };

/* Sets the four data pins for the samples to come. */
static void set_data(struct channel *channel, unsigned nibble)
{
    for (int bit = 0; bit < 4; bit++)
        waveform_set(channel->emitter.wave, channel->wiring->pins[SIGNAL_D4 + bit],
                     nibble >> bit & 1);
}

/* Pulses E once the LCD is ready, and returns the sample at which it falls. */
static size_t pulse_e(struct channel *channel, bool rs)
{
    struct waveform *wave = channel->emitter.wave;
    const uint8_t *pins = channel->wiring->pins;
    waveform_set(wave, pins[SIGNAL_RS], rs);
    waveform_hold(wave, RS_SETUP_NS);
    waveform_wait(wave, channel->ready, 0);

    size_t rise = wave->count;
    waveform_set(wave, pins[SIGNAL_E], channel->enables & ENABLE_UPPER);
    waveform_set(wave, pins[SIGNAL_E2], channel->enables & ENABLE_LOWER);
    waveform_hold(wave, E_HIGH_NS);
    size_t fall = wave->count;
    waveform_set(wave, pins[SIGNAL_E] | pins[SIGNAL_E2], false);
    waveform_hold(wave, HOLD_NS);
    waveform_wait(wave, rise + waveform_span(wave, E_CYCLE_NS), 0);
    return fall;
}

static size_t strobe4(struct channel *channel, bool rs, unsigned data)
{
    set_data(channel, data);
    return pulse_e(channel, rs);
}

const struct link link_parallel4 = {
    .name = "parallel4",
    .noun = "a parallel link",
    .default_pins = {PARALLEL_PINS},
    .score_link = "none",
    .parity = PARITY_NONE,
    .controller = &hd44780,
    .bus_bits = 4,
    .strobe = strobe4,
    .has_second_enable = true,
    .default_e2 = ADBUS(6),
};

static void shift_in(struct channel *channel, unsigned nibble)
{
    struct waveform *wave = channel->emitter.wave;
    uint8_t latch = channel->wiring->pins[SIGNAL_LATCH];
    set_data(channel, nibble);
    waveform_hold(wave, HALF_LATCH_NS);
    waveform_set(wave, latch, true);
    waveform_hold(wave, HALF_LATCH_NS);
    waveform_set(wave, latch, false);
}

/* The register fills while the LCD is still busy. */
static size_t strobe8(struct channel *channel, bool rs, unsigned data)
{
    shift_in(channel, data >> 4);
    shift_in(channel, data);
    return pulse_e(channel, rs);
}

const struct link link_parallel8 = {
    .name = "parallel8",
    .noun = "a parallel link",
    .default_pins = {PARALLEL_PINS, [SIGNAL_LATCH] = ADBUS(6)},
    .score_link = "none",
    .parity = PARITY_NONE,
    .controller = &hd44780,
    .bus_bits = 8,
    .strobe = strobe8,
    .has_second_enable = true,
    .default_e2 = ADBUS(7),
};
