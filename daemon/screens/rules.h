/* rules.h: what a screen may hold. The methods and the reader of the state file both ask here, so
 * that the reader cannot refuse what a method has accepted. */
#pragma once

#include "daemon/screens/screen.h"

enum { SCREEN_LONGEST_MS = PROTOCOL_MAX_SECONDS * 1000 };
enum { GLYPH_FULL_ROW = (1 << GLYPH_COLS) - 1 };

/* The name of a screen, a glyph or a key: short, not empty, and without control characters. */
bool name_is_valid(const char *name, size_t size);

/* 0 stands for no rotation. */
bool rotation_is_valid(int64_t ms);

/* Whether a JSON number is a row of a glyph's pixels. */
bool glyph_row_is_valid(const json_t *row);

/* Whether a marquee lies within a panel that has `cols` columns. */
bool marquee_fits(int64_t col, int64_t width, int cols);

/* How much more a user may hold. A negative number means that the user is over that limit. */
struct room {
    long screens, glyphs, marquee_cells;
};

struct room account_room(struct account *account);
