/* keypad.h: a serial key transmitter, with the queue of keys behind it. */
#pragma once

#include "lib/sim/probe.h"
#include "lib/sim/setup.h"

enum { SIM_KEYPAD_QUEUE = 16 };

/* Starts zeroed, and empty. */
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
