/* view.h: pictures of the displays, for the commands show, watch and snapshot. */
#pragma once

#include "clients/cli/cli.h"
#include "clients/terminal/terminal.h"
#include "lib/picture/picture.h"

#include <wchar.h>

/* snapshot.c: what the displays show at one moment, bounded and free of control characters. */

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
    bool underline, blink, backlight, live, asleep;
    const char *darkness; /* from snapshot_darkness() */
    bool has_score, has_points, has_colon, colon;
};

/* Whether to draw the LCD of this result of display.get. A board without one has a panel all the
 * same, which is drawn while there is text on it. */
bool snapshot_has_lcd(const json_t *json);

/* "asleep" or "backlight off" for this result of display.get; NULL if the display is lit. */
const char *snapshot_darkness(const json_t *json);

/* Returns false, and leaves `snapshot` as it was, if `json` has no pixels. */
bool snapshot_parse(struct snapshot *snapshot, const json_t *json);

/* A row of a cell with the cursor on it; `blink_lit` is the phase of a blinking one. */
unsigned snapshot_pixels(const struct snapshot *snapshot, int row, int col, int y, bool blink_lit);

enum { CAPTION_SIZE = MAX_ROWS * (MAX_COLS + 3) + DIGITS_LENGTH + 8 };

/* The text and the digits on one line. */
void snapshot_caption(const struct snapshot *snapshot, wchar_t caption[CAPTION_SIZE]);

/* svg.c: a snapshot as a picture that needs no font. */

/* A blinking cursor is drawn in its dark phase. The caller checks `out` for errors. */
void svg_write(FILE *out, const struct snapshot *snapshot);

/* viewer_draw.c: a snapshot as text or pixels for the terminal, in the encoding of LC_CTYPE. */

struct scene {
    struct snapshot snapshot;
    const char *alert; /* NULL while all is well */
    const char *footer;
    bool blink_lit;
};

/* Covers the whole screen without clearing it first, in the finest style that fits. */
void draw_scene(FILE *out, const struct scene *scene, struct terminal_size size);

/* The text in a box and the digits below it, with no escape sequence. */
void draw_plain(FILE *out, const struct snapshot *snapshot);

/* viewer.c: follows the displays, on the whole terminal or as a stream of frames. */

int viewer_run(struct cli *cli);
