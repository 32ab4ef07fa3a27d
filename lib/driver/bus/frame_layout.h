/* frame_layout.h: which of the LCD's lines each bit of a serial frame carries. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* A data line's field is its number. */
enum frame_field { FIELD_RS = 8, FIELD_E, FIELD_ADDRESS };

enum { MAX_FRAME_FIELDS = 15 }; /* with its parity bit, a frame is no longer than a flush */

struct frame_layout {
    uint8_t fields[MAX_FRAME_FIELDS]; /* in the order of sending */
    uint8_t count;                    /* 0 on a link that has no frames */
    uint8_t bus_bits;                 /* 4 or 8 */
};

/* Reads text such as "0 rs d0-d7". Returns NULL, or what is wrong with it. */
const char *frame_layout_parse(struct frame_layout *layout, const char *text);

bool frame_layout_has(const struct frame_layout *layout, enum frame_field field);
