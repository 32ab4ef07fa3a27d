/* snapshot.h: what the displays show at one moment, bounded and free of control characters. */
#pragma once

#include "lib/picture/picture.h"

#include <jansson.h>
#include <wchar.h>

/* The digits read as a character each, with their points and a colon among them. */
enum { DIGITS_LENGTH = 2 * SCORE_DIGITS + 1 };

enum { SEGMENT_COUNT = 7, SNAPSHOT_GLYPH = 0xFFFC /* what a custom glyph reads as */ };

struct snapshot {
    int cols, rows; /* 0 unless snapshot_has_lcd() */
    int cell_height, digit_count;
    struct shape cells[MAX_ROWS][MAX_COLS];
    wchar_t lines[MAX_ROWS][MAX_COLS + 1], digits[DIGITS_LENGTH + 1];
    uint8_t segments[SCORE_DIGITS]; /* from the left; bit 0 is segment a, bit 7 the point */
    int cursor_row, cursor_col;
    bool underline, blink, backlight, live;
    bool has_score, has_points, has_colon, colon;
};

/* Whether to draw the LCD of this result of display.get. A board without one has a panel all the
 * same, which is drawn while there is text on it. */
bool snapshot_has_lcd(const json_t *json);

/* Returns false, and leaves `snapshot` as it was, if `json` has no pixels. */
bool snapshot_parse(struct snapshot *snapshot, const json_t *json);

/* A row of a cell with the cursor on it; `blink_lit` is the phase of a blinking one. */
unsigned snapshot_pixels(const struct snapshot *snapshot, int row, int col, int y, bool blink_lit);

enum { CAPTION_SIZE = MAX_ROWS * (MAX_COLS + 3) + DIGITS_LENGTH + 8 };

/* The text and the digits on one line. */
void snapshot_caption(const struct snapshot *snapshot, wchar_t caption[CAPTION_SIZE]);
