/* picture.h: what the bridge wants on the LCD at one moment. */
#pragma once

#include "clients/lcdproc/widgets/screen.h"

enum { MAX_COLS = 40, MAX_ROWS = 4, CELL_WIDTH = 5, CELL_HEIGHT = 8 };

/* Beyond Unicode, cells name the glyphs of big digits. */
enum { CELL_GLYPH = 0x110000, CELL_GLYPH_COUNT = 10 };

struct picture {
    char32_t cells[MAX_ROWS][MAX_COLS];
    enum cursor cursor;
    int cursor_col, cursor_row; /* from 0 */
    bool is_secret;             /* the cursor's cell shows a part of a password */
    bool is_lit;
};
