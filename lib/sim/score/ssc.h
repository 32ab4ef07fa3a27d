/* ssc.h: the six-digit display and its dispatcher. */
#pragma once

#include "lib/sim/glass.h"

enum { SIM_SCORE_COMMAND_BITS = 3, SIM_SSC_DIGITS = 6 };

struct sim_score {
    uint8_t staged[SIM_SSC_DIGITS], shown[SIM_SSC_DIGITS];
    bool on;
};

/* The display has no reset, so it starts dark and full of junk. */
void sim_score_power_on(struct sim_score *score);
void sim_score_take(struct sim_score *score, unsigned word);
void sim_score_look(const struct sim_score *score, int data_bits, struct sim_glass *glass);
