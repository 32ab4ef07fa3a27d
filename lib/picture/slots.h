/* slots.h: gives the LCD's few glyph slots to the shapes that a picture wants. */
#pragma once

#include "lib/picture/picture.h"

enum { NO_SLOT = -1 };

struct slot_request {
    struct shape shape;
    int rank;  /* the lowest is served first */
    int cells; /* among equal ranks, the one in most cells; then the one asked for first */
    int slot;
};

struct slot_requests {
    struct slot_request all[MAX_ROWS * MAX_COLS];
    int count;
};

/* Asks for a shape in one more cell. Equal shapes share a request. */
struct slot_request *slot_requests_add(struct slot_requests *requests, const struct shape *shape,
                                       int rank);

/* Sets each request's slot, and loads the shapes into `lcd`, which holds the previous picture. A
 * shape that is loaded stays where it is, and slots that are being shown are taken last. */
void slot_requests_grant(struct slot_requests *requests, struct lcd_picture *lcd,
                         const struct panel *panel, int slots);
