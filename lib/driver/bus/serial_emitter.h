/* serial_emitter.h: frames as samples, in the one waveform that every known receiver takes.
 * docs/links.md gives the rules and the reasons for them. */
#pragma once

#include "lib/driver/waveform.h"
#include "lib/driver/wiring.h"

struct serial_emitter {
    struct waveform *wave;
    uint8_t sdx, sclk;
};

struct frame {
    unsigned word; /* sent from bit 0 up; the parity bit is added */
    int bits;
    bool unselected; /* a release frame: only a sticky receiver takes it */
    bool has_wrong_parity;
};

/* Appends one bit, and returns the sample at which the clock rises. */
size_t serial_emitter_clock(const struct serial_emitter *emitter, bool bit, uint32_t half_ns);

/* Appends a frame whose last clock comes no sooner than sample `due`, and returns that clock's
 * sample. The rest of the frame overlaps the wait. */
size_t serial_emitter_send(const struct serial_emitter *emitter, const struct receiver *receiver,
                           struct frame frame, size_t due);

/* Appends one clock with no receiver selected, and returns the sample at which it rises. */
size_t serial_emitter_latch(const struct serial_emitter *emitter);

/* Frees sticky receivers that are out of step. Each may take one junk frame. */
void serial_emitter_flush(const struct serial_emitter *emitter);
