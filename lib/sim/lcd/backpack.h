/* backpack.h: an expander in front of the LCD's 4-bit bus. */
#pragma once

#include "lib/sim/lcd/link.h"

void sim_pcf8574_power_on(struct sim_link *link);
void sim_mcp23008_power_on(struct sim_link *link);
void sim_hc595_power_on(struct sim_link *link);

/* Each takes one change of the pins. */
void sim_pcf8574_step(struct sim_link *link);
void sim_mcp23008_step(struct sim_link *link);
void sim_hc595_step(struct sim_link *link);

/* True too if the link has no output for the light. */
bool sim_backpack_is_lit(const struct sim_link *link);
