/* knob.h: a rotary encoder, and the hand that turns it. Clockwise, contact A closes first. */
#pragma once

#include "lib/sim/setup.h"

/* Even changes of the contacts, the first at `start_ns`. After each, the contact that moved is open
 * or closed by chance for `bounce_ns`. */
struct sim_turn {
    int changes; /* negative for anticlockwise; most knobs have four to a detent */
    uint64_t start_ns, change_ns, bounce_ns;
};

/* Starts zeroed, with both contacts open. */
struct sim_knob {
    long position; /* in changes, before the turn */
    struct sim_turn turn;
};

/* The turn before this one counts as done. */
void sim_knob_turn(struct sim_knob *knob, struct sim_turn turn);

uint8_t sim_knob_pulled_low(const struct sim_knob *knob, const struct sim_pins *pins,
                            uint64_t now_ns);
