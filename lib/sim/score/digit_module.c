/* digit_module.c: what the models of digit modules share. */
#include "lib/sim/score/score.h"

#include <string.h>

enum { JUNK = 0xB6 };

void sim_digit_module_reset(struct sim_digit_module *module)
{
    *module = (struct sim_digit_module){.setup = module->setup, .probe = module->probe};
    memset(module->memory, JUNK, sizeof module->memory);
}

void sim_digit_module_light(const struct sim_digit_module *module, const uint8_t *masks, int step,
                            int steps, struct sim_glass *glass)
{
    const struct sim_module_setup *wiring = &module->setup->module;
    for (int digit = 0; digit < wiring->digits; digit++)
        glass->segments[digit] = masks[wiring->order[wiring->digits - 1 - digit]];
    glass->score_brightness = (uint8_t)((step + 1) * (UINT8_MAX + 1) / steps - 1);
}
