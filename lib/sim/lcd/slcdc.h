/* slcdc.h: the serial LCD controllers. `sim_setup.frame` says what each bit of a frame drives. */
#pragma once

#include "lib/sim/lcd/link.h"

/* Takes one change of the pins. */
void sim_slcdc_step(struct sim_link *link);
