/* pmodcls.h: the PmodCLS, as an SPI port and a parser in front of an HD44780. The real one's
 * delays are unknown: this one needs the time of what it tells the LCD, and 5 ms for glyphs. */
#pragma once

#include "lib/sim/lcd/link.h"

void sim_pmodcls_power_on(struct sim_link *link);

/* Takes one change of the pins. */
void sim_pmodcls_step(struct sim_link *link);
