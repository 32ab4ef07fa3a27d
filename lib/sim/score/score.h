/* score.h: the score displays: three chips of digit modules, and the serial score controller. */
#pragma once

#include "lib/sim/bus/bus.h"

enum { SIM_MODULE_BYTES = 16 };

struct sim_digit_module {
    const struct sim_setup *setup;
    struct sim_probe *probe;
    uint8_t memory[SIM_MODULE_BYTES]; /* on a MAX7219, all its registers */
    uint16_t shifted;
    int clocks; /* of a MAX7219 since it got power, up to one word's */

    /* For the chips on two wires. */
    bool on;
    uint8_t brightness;
    enum { MODULE_IGNORES, MODULE_AWAITS_COMMAND, MODULE_AWAITS_DATA } transfer;
    uint8_t pointer; /* into `memory` */
    struct {
        int clocks; /* that have risen in this byte */
        bool started, acknowledging, fixed_address;
    } tm1637;
    struct {
        struct sim_i2c_slave slave;
        bool oscillating, blinking;
    } ht16k33;
};

struct sim_digit_model {
    const char *name;
    void (*power_on)(struct sim_digit_module *module);
    void (*step)(struct sim_digit_module *module);
    void (*look)(const struct sim_digit_module *module, struct sim_glass *glass);
};

extern const struct sim_digit_model sim_max7219, sim_tm1637, sim_ht16k33;

/* For a model's `power_on`: clears all but the wiring, and fills memory with junk. */
void sim_digit_module_reset(struct sim_digit_module *module);

/* For a model's `look`: `masks` has the segments of each place of the chip, with a in bit 0. The
 * brightness is a `step`, from 0, of so many `steps`. */
void sim_digit_module_light(const struct sim_digit_module *module, const uint8_t *masks, int step,
                            int steps, struct sim_glass *glass);

enum { SIM_SCORE_COMMAND_BITS = 3, SIM_SSC_DIGITS = 6 };

/* The six-digit display behind the serial score controller. */
struct sim_score {
    uint8_t staged[SIM_SSC_DIGITS], shown[SIM_SSC_DIGITS];
    bool on;
};

/* The display has no reset, so it starts dark and full of junk. */
void sim_score_power_on(struct sim_score *score);
void sim_score_take(struct sim_score *score, unsigned word);
void sim_score_look(const struct sim_score *score, int data_bits, struct sim_glass *glass);
