/* font_glyphs.h: the drawings, in order of code point, each under its character. Capitals stand
 * on rows 0 to 6 and small letters on rows 2 to 6; row 7 is for tails. */
#pragma once

#include "lib/picture/picture.h"

#include <stddef.h>
#include <uchar.h>

enum {
    STRIP_GLYPHS = 14,
    STRIP_PITCH = GLYPH_COLS + 1,
    STRIP_WIDTH = STRIP_GLYPHS * STRIP_PITCH,
};

/* Glyphs side by side, one every STRIP_PITCH columns. A strip may be short, unless it holds ASCII,
 * which is found by position. */
struct font_strip {
    char32_t characters[STRIP_WIDTH];
    char rows[GLYPH_ROWS][STRIP_WIDTH];
};

extern const struct font_strip font_strips[];
extern const size_t font_strip_count;
