/* ht16k33.c: a digit module with the HT16K33. */
#include "lib/sim/score/score.h"

#include <stddef.h>

enum { STEPS = 16, COLON_BYTE = 4, COLON_BIT = 0x02 };
enum { POINTER = 0x0, SYSTEM = 0x2, DISPLAY = 0x8, DIMMING = 0xE }; /* a command's high nibble */

static void power_on(struct sim_digit_module *module)
{
    struct sim_i2c_slave slave = module->ht16k33.slave;
    sim_i2c_power_on(&slave, module->probe, module->setup, (uint8_t)module->setup->module.address);
    sim_digit_module_reset(module);
    module->ht16k33.slave = slave;
    module->brightness = STEPS - 1;
}

static void take_command(struct sim_digit_module *module, uint8_t byte)
{
    module->transfer = MODULE_IGNORES;
    if (byte >> 4 == POINTER) {
        module->pointer = byte;
        module->transfer = MODULE_AWAITS_DATA;
    } else if (byte >> 4 == SYSTEM) {
        module->ht16k33.oscillating = byte & 1;
    } else if (byte >> 4 == DISPLAY) {
        module->on = byte & 1;
        module->ht16k33.blinking = byte & 6;
    } else if (byte >> 4 == DIMMING) {
        module->brightness = byte % STEPS;
    }
}

static void step(struct sim_digit_module *module)
{
    enum sim_i2c_event event = sim_i2c_step(&module->ht16k33.slave, module->probe);
    if (event == SIM_I2C_ADDRESSED)
        module->transfer = MODULE_AWAITS_COMMAND;
    if (event != SIM_I2C_BYTE)
        return;
    module->probe->counters.score_frames++;
    if (module->transfer == MODULE_AWAITS_COMMAND) {
        take_command(module, module->ht16k33.slave.shifted);
    } else if (module->transfer == MODULE_AWAITS_DATA) {
        module->memory[module->pointer] = module->ht16k33.slave.shifted;
        module->pointer = (module->pointer + 1) % SIM_MODULE_BYTES;
    }
}

/* A place has two bytes, of which a digit uses the first. Blinking is seen in its dark half. */
static void look(const struct sim_digit_module *module, struct sim_glass *glass)
{
    uint8_t masks[SIM_DIGITS];
    for (size_t place = 0; place < SIM_DIGITS; place++)
        masks[place] = module->memory[2 * place];
    sim_digit_module_light(module, masks, module->brightness, STEPS, glass);
    glass->colon = module->setup->module.colon && (module->memory[COLON_BYTE] & COLON_BIT);
    glass->score_on = module->on && module->ht16k33.oscillating && !module->ht16k33.blinking;
}

const struct sim_digit_model sim_ht16k33 = {"ht16k33", power_on, step, look};
