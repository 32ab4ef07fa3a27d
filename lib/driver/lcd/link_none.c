/* link_none.c: a board with only a score display. Clients still have a panel to write to, so they
 * need not know, and what they write goes to no pin. */
#include "lib/driver/lcd/link.h"

static void reach_mode(struct channel *channel)
{
}

static void set_mode(struct channel *channel, struct lcd_mode mode)
{
    channel->mode = mode;
}

static void move(struct channel *channel, int position)
{
}

static void put(struct channel *channel, uint8_t code)
{
}

static void define(struct channel *channel, int slot, const struct shape *shape)
{
}

static const struct controller nobody = {
    .start = reach_mode,
    .restore = reach_mode,
    .set_mode = set_mode,
    .move = move,
    .put = put,
    .define = define,
};

const struct link link_none = {
    .name = "none",
    .noun = "a board without an LCD",
    .parity = PARITY_NONE,
    .score_link = "ssc",
    .controller = &nobody,
    .has_second_enable = true,
};
