/* receiver.h: the serial receiver in front of a display.
 *
 * A strict one listens only while selected. A sticky one re-arms if it is still selected at the
 * end of a frame, and then counts every clock, selected or not, until it has a whole frame. */
#pragma once

#include "lib/sim/probe.h"
#include "lib/sim/setup.h"

struct sim_receiver {
    uint8_t sdx, sclk, select;
    bool select_high, sticky;
    enum sim_parity parity;
    int bits; /* in a frame, without the parity bit */

    enum { RECEIVER_IDLE, RECEIVER_ARMED, RECEIVER_DONE } state;
    int count;
    unsigned shifted;
};

/* Takes one change of the pins. True if that completes a valid frame, which goes into `word`. */
bool sim_receiver_step(struct sim_receiver *receiver, struct sim_probe *probe, unsigned *word);
