/* expander.h: a backpack's chip, whose eight outputs carry the LCD's 4-bit bus and its light. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct channel;

enum expander_line {
    LINE_RS,
    LINE_RW,
    LINE_E,
    LINE_D4,
    LINE_D5,
    LINE_D6,
    LINE_D7,
    LINE_LIGHT,
    LINE_INVERTED_LIGHT, /* lit when low */
    LINE_E2, /* has no name in a map: on a panel that has it, it takes the place of R/W */
    LINE_COUNT,
};

/* The output that carries each line, as a mask; 0 if none does. */
struct expander_map {
    uint8_t outputs[LINE_COUNT];
};

struct named_map {
    const char *name;
    const char *lines; /* as expander_map_parse() takes them */
};

struct expander {
    const struct named_map *maps; /* the default first; ends with an empty row */
    const uint8_t *addresses;     /* the likeliest first, and then 0; NULL if not on I²C */
    const char *address_ranges;   /* the same, for messages */

    /* Makes the pins outputs. Optional. */
    void (*configure)(struct channel *channel);
    /* Changes the outputs no sooner than sample `due`, and returns the sample at which it does. */
    size_t (*write)(struct channel *channel, uint8_t outputs, size_t due);
};

enum { MAP_ERROR_SIZE = 160 };

/* Reads the lines on outputs 0 to 7, such as "- rs e d4 d5 d6 d7 !light". If they will not do,
 * says why in `error`, which holds MAP_ERROR_SIZE bytes. */
bool expander_map_parse(struct expander_map *map, const char *text, char *error);
