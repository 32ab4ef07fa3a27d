/* parallel.h: the LCD's own bus, with the datasheet's times at 3 V. */
#pragma once

#include "lib/sim/lcd/link.h"

/* Each takes one change of the pins. */
void sim_parallel4_step(struct sim_link *link);
void sim_parallel8_step(struct sim_link *link);
