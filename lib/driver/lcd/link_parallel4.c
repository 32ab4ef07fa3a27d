/* link_parallel4.c: the LCD's own 4-bit bus, with R/W tied low. */
#include "lib/driver/bus/parallel_bus.h"
#include "lib/driver/lcd/hd44780.h"

static size_t strobe(struct channel *channel, bool rs, unsigned data)
{
    parallel_bus_set(channel, data);
    return parallel_bus_pulse(channel, rs);
}

const struct link link_parallel4 = {
    .name = "parallel4",
    .noun = "a parallel link",
    .default_pins = {PARALLEL_PINS},
    .score_link = "none",
    .parity = PARITY_NONE,
    .controller = &hd44780,
    .bus_bits = 4,
    .strobe = strobe,
    .has_second_enable = true,
    .default_e2 = ADBUS(6),
};
