/* parallel_bus.h: what the links that drive the LCD's E line themselves have in common. */
#pragma once

#include "lib/driver/lcd/link.h"

#define PARALLEL_PINS                                                                              \
    [SIGNAL_D4] = ADBUS(0), [SIGNAL_D5] = ADBUS(1), [SIGNAL_D6] = ADBUS(2),                        \
    [SIGNAL_D7] = ADBUS(3), [SIGNAL_RS] = ADBUS(4), [SIGNAL_E] = ADBUS(5)

/* Sets the four data pins for the samples to come. */
void parallel_bus_set(struct channel *channel, unsigned nibble);

/* Pulses E once the LCD is ready, and returns the sample at which it falls. */
size_t parallel_bus_pulse(struct channel *channel, bool rs);
