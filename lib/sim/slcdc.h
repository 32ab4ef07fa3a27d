/* slcdc.h: the serial LCD controllers. A frame is RS and then the data lines, lowest first. */
#pragma once

#include "lib/sim/link.h"

/* Each takes one change of the pins. */
void sim_slcdc9_step(struct sim_link *link);
void sim_slcdc5_step(struct sim_link *link);
