/* link_parallel8.c: the LCD's 8-bit bus, behind a register that is filled a nibble at a time. */
#include "lib/driver/bus/parallel_bus.h"
#include "lib/driver/lcd/hd44780.h"

enum { HALF_LATCH_NS = 500 };

static void shift_in(struct channel *channel, unsigned nibble)
{
    struct waveform *wave = channel->emitter.wave;
    uint8_t latch = channel->wiring->pins[SIGNAL_LATCH];
    parallel_bus_set(channel, nibble);
    waveform_hold(wave, HALF_LATCH_NS);
    waveform_set(wave, latch, true);
    waveform_hold(wave, HALF_LATCH_NS);
    waveform_set(wave, latch, false);
}

/* The register fills while the LCD is still busy. */
static size_t strobe(struct channel *channel, bool rs, unsigned data)
{
    shift_in(channel, data >> 4);
    shift_in(channel, data);
    return parallel_bus_pulse(channel, rs);
}

const struct link link_parallel8 = {
    .name = "parallel8",
    .noun = "a parallel link",
    .default_pins = {PARALLEL_PINS, [SIGNAL_LATCH] = ADBUS(6)},
    .score_link = "none",
    .parity = PARITY_NONE,
    .controller = &hd44780,
    .bus_bits = 8,
    .strobe = strobe,
    .has_second_enable = true,
    .default_e2 = ADBUS(7),
};
