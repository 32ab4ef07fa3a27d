#include "lib/sim/slcdc.h"

void sim_slcdc9_step(struct sim_link *link)
{
    unsigned word;
    if (sim_receiver_step(&link->receiver, link->probe, &word))
        sim_hd44780_strobe(&link->lcd, link->probe, word & 1, (uint8_t)(word >> 1));
}

void sim_slcdc5_step(struct sim_link *link)
{
    unsigned word;
    if (sim_receiver_step(&link->receiver, link->probe, &word))
        sim_hd44780_strobe_nibble(&link->lcd, link->probe, word & 1, word >> 1);
}
