#include "lib/driver/bus/serial_emitter.h"

enum { HALF_CLOCK_NS = 500, FRAME_TAIL_NS = 1000, FRAME_GAP_NS = 1000, FLUSH_CLOCKS = 16 };

size_t serial_emitter_clock(const struct serial_emitter *emitter, bool bit, uint32_t half_ns)
{
    struct waveform *wave = emitter->wave;
    waveform_set(wave, emitter->sdx, bit);
    waveform_hold(wave, half_ns);
    size_t rise = wave->count;
    waveform_set(wave, emitter->sclk, true);
    waveform_hold(wave, half_ns);
    waveform_set(wave, emitter->sclk, false);
    return rise;
}

/* Returns the sample at which the clock last rose. */
static size_t clock_out(const struct serial_emitter *emitter, unsigned word, int bits)
{
    struct waveform *wave = emitter->wave;
    size_t rise = 0;
    for (int bit = 0; bit < bits; bit++)
        rise = serial_emitter_clock(emitter, word >> bit & 1, HALF_CLOCK_NS);
    waveform_hold(wave, FRAME_TAIL_NS);
    return rise;
}

size_t serial_emitter_send(const struct serial_emitter *emitter, const struct receiver *receiver,
                           struct frame frame, size_t due)
{
    struct waveform *wave = emitter->wave;
    if (receiver->parity != PARITY_NONE) {
        bool odd = (receiver->parity == PARITY_ODD) != frame.has_wrong_parity;
        frame.word |= (unsigned)(__builtin_parity(frame.word) != odd) << frame.bits++;
    }
    waveform_wait(wave, due, (2 * (size_t)frame.bits - 1) * waveform_span(wave, HALF_CLOCK_NS));
    if (!frame.unselected)
        waveform_set(wave, receiver->select, receiver->select_high);
    size_t last_clock = clock_out(emitter, frame.word, frame.bits);
    waveform_set(wave, receiver->select, !receiver->select_high);
    waveform_hold(wave, FRAME_GAP_NS);
    return last_clock;
}

size_t serial_emitter_latch(const struct serial_emitter *emitter)
{
    return clock_out(emitter, 0, 1);
}

void serial_emitter_flush(const struct serial_emitter *emitter)
{
    clock_out(emitter, 0, FLUSH_CLOCKS);
    waveform_hold(emitter->wave, FRAME_GAP_NS);
}
