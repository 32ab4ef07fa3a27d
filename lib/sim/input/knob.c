#include "lib/sim/input/input.h"

#include <stdlib.h>

enum { CHATTER_NS = 37000 };

void sim_knob_turn(struct sim_knob *knob, struct sim_turn turn)
{
    knob->position += knob->turn.changes;
    knob->turn = turn;
}

/* A coin that is tossed anew every CHATTER_NS. */
static bool springs_back(uint64_t now_ns)
{
    uint64_t mixed = now_ns / CHATTER_NS * 0x9E3779B97F4A7C15U;
    return (mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9U >> 63;
}

static long changes_made(const struct sim_turn *turn, uint64_t now_ns)
{
    if (!turn->changes || now_ns < turn->start_ns)
        return 0;
    uint64_t elapsed_ns = now_ns - turn->start_ns;
    if (elapsed_ns / turn->change_ns >= (uint64_t)abs(turn->changes))
        return turn->changes;
    long made = (long)(elapsed_ns / turn->change_ns) + 1;
    made -= elapsed_ns % turn->change_ns < turn->bounce_ns && springs_back(now_ns);
    return turn->changes < 0 ? -made : made;
}

uint8_t sim_knob_pulled_low(const struct sim_knob *knob, const struct sim_pins *pins,
                            uint64_t now_ns)
{
    const uint8_t closed[] = {0, pins->knob_a, pins->knob_a | pins->knob_b, pins->knob_b};
    return closed[(unsigned long)(knob->position + changes_made(&knob->turn, now_ns)) % 4];
}
