/* link.c: the list of links, and the link of a board that has only a score display. On such a board
 * clients still have a panel to write to, and what they write goes to no pin. */
#include "lib/driver/lcd/link.h"

static void do_nothing(struct channel *channel)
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

static const struct controller no_controller = {
    .start = do_nothing,
    .restore = do_nothing,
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
    .controller = &no_controller,
    .has_second_enable = true,
};

const struct link *const links[] = {&link_slcdc9,  &link_slcdc5,  &link_parallel4, &link_parallel8,
                                    &link_pmodcls, &link_pcf8574, &link_mcp23008,  &link_hc595,
                                    &link_none,    NULL};
