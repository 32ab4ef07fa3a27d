/* input.h: a rotary encoder with the hand that turns it, and a serial key transmitter. */
#pragma once

#include "lib/sim/probe.h"
#include "lib/sim/setup.h"

/* Even changes of the contacts, the first at `start_ns`. After each, the contact that moved is open
 * or closed by chance for `bounce_ns`. */
struct sim_turn {
    int changes; /* negative for anticlockwise; most knobs have four to a detent */
    uint64_t start_ns, change_ns, bounce_ns;
};

/* Starts zeroed, with both contacts open. Clockwise, contact A closes first. */
struct sim_knob {
    long position; /* in changes, before the turn */
    struct sim_turn turn;
};

/* The turn before this one counts as done. */
void sim_knob_turn(struct sim_knob *knob, struct sim_turn turn);

uint8_t sim_knob_pulled_low(const struct sim_knob *knob, const struct sim_pins *pins,
                            uint64_t now_ns);

enum { SIM_KEYPAD_QUEUE = 16 };

/* The transmitter and the queue of keys behind it. Starts zeroed, and empty. */
struct sim_keypad {
    struct sim_key {
        uint8_t code;
        uint64_t pressed_ns;
    } queue[SIM_KEYPAD_QUEUE];
    int count;
    int edges;               /* that the first key has had */
    uint64_t next_key_ns;    /* no key is offered sooner */
    unsigned clocks_to_loss; /* rising edges to come, a lost one included; 0 on a clean wire */
};

/* `pressed_ns` may lie ahead, but never goes back. False if the queue is full. */
bool sim_keypad_press(struct sim_keypad *keypad, uint8_t code, uint64_t pressed_ns);

/* A rising edge of TXCLK, be it the host's or noise. */
void sim_keypad_clock(struct sim_keypad *keypad, uint64_t now_ns);

void sim_keypad_step(struct sim_keypad *keypad, const struct sim_pins *pins,
                     struct sim_probe *probe);
uint8_t sim_keypad_pulled_low(const struct sim_keypad *keypad, const struct sim_pins *pins,
                              uint64_t now_ns);
