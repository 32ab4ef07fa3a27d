#include "lib/driver/bus/parallel_bus.h"

/* The datasheet's times at 3 V, and the cycle of the slower ST7066U. The data needs no times of
 * its own: it is set with RS, and E stays high for longer than it takes to settle. */
enum { RS_SETUP_NS = 60, E_HIGH_NS = 450, HOLD_NS = 20, E_CYCLE_NS = 1200 };

void parallel_bus_set(struct channel *channel, unsigned nibble)
{
    for (int bit = 0; bit < 4; bit++)
        waveform_set(channel->emitter.wave, channel->wiring->pins[SIGNAL_D4 + bit],
                     nibble >> bit & 1);
}

size_t parallel_bus_pulse(struct channel *channel, bool rs)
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
