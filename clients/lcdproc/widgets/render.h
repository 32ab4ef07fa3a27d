/* render.h: draws the current screen's widgets (widgets.c), or the menu, into a picture. */
#pragma once

#include "clients/lcdproc/bridge.h"
#include "clients/lcdproc/widgets/screen.h"

#include <stddef.h>

/* Beyond Unicode, cells name the glyphs of big digits. */
enum { CELL_GLYPH = 0x110000, CELL_GLYPH_COUNT = 10 };

/* What the bridge wants on the LCD at one moment. */
struct lcdproc_picture {
    char32_t cells[MAX_ROWS][MAX_COLS];
    enum cursor cursor;
    int cursor_col, cursor_row; /* from 0 */
    bool is_masked;             /* a password is being entered */
    bool is_secret;             /* the cursor's cell shows a part of a password */
    bool is_lit;
};

struct drawing {
    struct lcdproc_picture *picture;
    int rows;
    uint64_t tick;
    bool moves; /* set by whatever depends on the tick */
};

struct argument {
    const char *name;
    enum {
        ARGUMENT_SIZE, /* not negative */
        ARGUMENT_NUMBER,
        ARGUMENT_LETTER, /* one of those in its name */
        ARGUMENT_ICON,
        ARGUMENT_TEXT,
        ARGUMENT_LABEL /* a text that may be left out */
    } kind;
    size_t offset; /* in struct widget_settings */
};

struct widget_type {
    const char *name;
    void (*draw)(struct drawing *drawing, const struct area *area, struct widget *widget);
    struct argument arguments[9]; /* of widget_set, up to an empty one */
};

/* Both return NULL for an unknown name. */
const struct widget_type *widget_type_find(const char *name);
const char32_t *widget_icon(const char *name);

/* The pixels of a glyph below CELL_GLYPH_COUNT. Bit 4 is the leftmost. */
void big_digit_glyph(int glyph, int rows, unsigned char pixels[CELL_HEIGHT]);

/* Draws the open menu, or else the current screen; one of them must exist. Returns how long until
 * the picture moves, or BRIDGE_NEVER. */
uint64_t render(struct bridge *bridge, struct lcdproc_picture *picture);
