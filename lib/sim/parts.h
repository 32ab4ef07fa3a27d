/* parts.h: what a board is made of. */
#pragma once

#include "lib/sim/input/input.h"
#include "lib/sim/lcd/link.h"
#include "lib/sim/score/score.h"

struct sim_link_model {
    const char *name;
    void (*step)(struct sim_link *link);
    const char *frame;                       /* the usual one of a serial receiver */
    void (*power_on)(struct sim_link *link); /* for a module or a backpack */
};

struct sim_board {
    struct sim_setup setup;
    struct sim_probe probe;
    uint8_t inputs; /* the pins that nothing drives */
    const struct sim_link_model *model;
    struct sim_link link;
    struct sim_receiver score_receiver;
    struct sim_score score;
    const struct sim_digit_model *digit_model; /* if not NULL, in place of the two above */
    struct sim_digit_module digit_module;
    struct sim_knob knob;
    struct sim_keypad keypad;
};
