/* canvas.h: a virtual LCD. Each row has MAX_COLS cells, of which the panel shows a window. */
#pragma once

#include "lib/picture/marquee.h"
#include "lib/picture/picture.h"

struct glyph {
    struct shape shape;
    uint32_t fallback; /* the character that stands in when no slot is left; 0 for a free entry */
};

enum { TAB_STOP = 8 };

enum align { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT, ALIGN_NONE };

struct canvas {
    uint32_t cells[MAX_ROWS][MAX_COLS];
    int row, col; /* the cursor; writing may push it just off the canvas */
    int shift;    /* the column at the window's left edge; rows wrap around */
    struct lcd_mode mode;
    bool backlight;
    bool leftward;  /* writing moves the cursor to the left */
    bool autoshift; /* writing moves the window along with the cursor */
    struct marquee marquees[MAX_ROWS];
    struct glyph *glyphs;
    int glyph_count;
    uint64_t drawn[MAX_ROWS]; /* a bit for each column drawn since canvas_begin_drawing() */
};

void canvas_init(struct canvas *canvas);
void canvas_free(struct canvas *canvas);

/* `copy` must own no memory. It gets marquees and glyphs of its own. */
void canvas_copy(struct canvas *copy, const struct canvas *canvas);

/* Both put the cursor and the window at the start. */
void canvas_home(struct canvas *canvas);
void canvas_clear(struct canvas *canvas);

/* Moves the window to the right along the rows, or to the left if `cols` is negative. */
void canvas_shift(struct canvas *canvas, int cols);

/* Where a column of the canvas is in the window; the panel may end before it. */
int canvas_window_col(const struct canvas *canvas, int col);

/* Forgets which cells have been drawn. */
void canvas_begin_drawing(struct canvas *canvas);

/* Sets a cell that a marquee is about to cover. Unlike canvas_set(), it ends no marquee. */
void canvas_put(struct canvas *canvas, int row, int col, uint32_t cell);

/* Sets a cell, and ends a marquee that would hide it. Returns whether it is in the window. A place
 * off the canvas is ignored. */
bool canvas_set(struct canvas *canvas, const struct panel *panel, int row, int col, uint32_t cell);

/* The column `offset` cells after `origin`, around the row's end. It is off the canvas if that is
 * before `origin`, or a whole row after it. */
int canvas_col_from(int origin, int offset);

/* How many cells stay free before something `width` wide that is aligned in `room`. */
int align_offset(enum align align, int width, int room);

/* Writes at the cursor, or each line aligned from the cursor's row on. Returns how many
 * characters, spaces aside, fell outside the window. */
int canvas_write(struct canvas *canvas, const struct panel *panel, const struct text *text,
                 enum align align);

/* Returns the new glyph's number. */
int canvas_add_glyph(struct canvas *canvas, const struct glyph *glyph);

/* The cells that show it become blank. */
void canvas_remove_glyph(struct canvas *canvas, int number);

/* Frees the room of removed glyphs, which renumbers the others. Returns their new numbers, indexed
 * by the old ones, for the caller to free. */
int *canvas_pack_glyphs(struct canvas *canvas);
