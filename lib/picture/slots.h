/* slots.h: gives the LCD's few glyph slots to the shapes that a picture wants. */
#pragma once

#include "lib/picture/picture.h"

enum { NO_SLOT = -1 };

struct wish {
    struct shape shape;
    int rank;  /* the lowest is served first */
    int cells; /* among equal ranks, the one in most cells; then the one asked for first */
    int slot;
};

struct wishes {
    struct wish all[MAX_ROWS * MAX_COLS + GLYPH_SLOTS]; /* with room to replace withdrawn ones */
    int count;
};

/* Asks for a shape in one more cell. Equal shapes share a wish. */
struct wish *wishes_add(struct wishes *wishes, const struct shape *shape, int rank);

/* Takes back every wish of a rank. Returns how many others there are. */
int wishes_withdraw(struct wishes *wishes, int rank);

/* Sets each wish's slot, and loads the shapes into `lcd`, which holds the previous picture. A
 * shape that is loaded stays where it is, and slots that are on the glass are taken last. */
void wishes_grant(struct wishes *wishes, struct lcd_picture *lcd, const struct panel *panel,
                  int slots);
