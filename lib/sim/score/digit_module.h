/* digit_module.h: the state of a digit module's chip, and how its memory reaches the digits. */
#pragma once

#include "lib/sim/bus/i2c_slave.h"
#include "lib/sim/glass.h"

enum { SIM_MODULE_BYTES = 16 };

struct sim_digit_module {
    const struct sim_setup *setup;
    struct sim_probe *probe;
    uint8_t memory[SIM_MODULE_BYTES]; /* on a MAX7219, all its registers */
    uint16_t shifted;
    bool clocked; /* a MAX7219, since it got power */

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

/* For a model's `power_on`: nothing is kept but the wiring, and memory is junk. */
void sim_digit_module_reset(struct sim_digit_module *module);

/* For a model's `look`: `masks` has the segments of each place of the chip, with a in bit 0. The
 * brightness is a `step`, from 0, of so many `steps`. */
void sim_digit_module_light(const struct sim_digit_module *module, const uint8_t *masks, int step,
                            int steps, struct sim_glass *glass);
