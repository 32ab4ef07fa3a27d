/* figures.h: bars and big digits, drawn on a canvas with block characters. */
#pragma once

#include "lib/picture/canvas.h"

struct bar {
    int row, col; /* of the cell in which it starts */
    int origin;   /* the column from which `col` counts; see canvas_col_from() */
    int length;   /* in cells, when full */
    bool upward;  /* else to the right */
    int pixels;   /* how many are lit along it */
};

struct big {
    const char *text;
    int row, col; /* of its top left cell */
    int origin;   /* as for a bar */
    int height;
    bool blinks_colon;
};

/* Both return how many cells or characters fell outside the window. */
int figure_bar(struct canvas *canvas, const struct panel *panel, const struct bar *bar);
int figure_big(struct canvas *canvas, const struct panel *panel, const struct big *big);

/* What big text may hold; its height is 2 or 4. */
#define BIG_CHARACTERS "0123456789-:. "

int figure_big_width(const char *text);

/* The cells from FIGURE_PIECE_BASE + 1, past the end of Unicode. The state file has their numbers.
 */
enum { FIGURE_PIECE_BASE = 0x110000, FIGURE_PIECES = 3 };

/* Two-row digits need shapes that Unicode lacks. For such a cell, returns the character that it
 * reads as and sets `shape`; for any other, 0. */
uint32_t figure_piece(uint32_t cell, struct shape *shape);
