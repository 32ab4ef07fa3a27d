/* picture.h: what the displays should show, as codes and segments. The drivers take it from here.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    MAX_ROWS = 4,
    MAX_COLS = 40,
    GLYPH_SLOTS = 8,
    GLYPH_COLS = 5,
    GLYPH_ROWS = 8,
    TALL_GLYPH_SLOTS = 4,
    TALL_GLYPH_ROWS = 11, /* ten and the cursor's */
    SCORE_DIGITS = 8,
    COLON_DIGITS = 2,
    SEGMENT_POINT = 0x80,
    FULL_BRIGHTNESS = 255,
};

#define NEVER UINT64_MAX

enum { BLINK_MS = 400 }; /* lit, and then dark, about as the HD44780's own cursor */

enum rom { ROM_A00, ROM_A02, ROM_ST7066_0B, ROM_CYRILLIC, ROM_ASCII, ROM_COUNT };

/* By `enum rom`, and then NULL. */
extern const char *const rom_names[];

/* What a score display can show. */
struct score_panel {
    int digits;             /* at most SCORE_DIGITS; 0 without a score display */
    const char *characters; /* those that a digit can be; NULL if it can light any segments */
    const char *characters_in_words;
    bool has_points;    /* one after each digit */
    bool has_colon;     /* before the last COLON_DIGITS digits, as on a clock */
    uint8_t brightness; /* as configured, up to FULL_BRIGHTNESS */
};

/* The displays on the board. */
struct panel {
    int cols, rows;
    bool split;         /* one row that the controller sees as two lines */
    bool has_backlight; /* one that can be switched */
    bool blink_needs_underline;
    enum rom rom;
    struct score_panel score;
};

static inline bool panel_has_one_line(const struct panel *panel)
{
    return panel->rows == 1 && !panel->split;
}

/* One controller has two lines of MAX_COLS cells. A second one takes rows 2 and 3. */
static inline bool panel_has_two_controllers(const struct panel *panel)
{
    return panel->cols * panel->rows > 2 * MAX_COLS;
}

/* Pixels from the top; bit 4 is the leftmost. */
struct shape {
    uint8_t rows[TALL_GLYPH_ROWS];
};

struct lcd_mode {
    bool on, underline, blink, tall_font;
    bool secret; /* the cursor's cell is shown on the LCD, but never sent to a client */
};

struct lcd_picture {
    uint8_t codes[MAX_ROWS][MAX_COLS]; /* a glyph slot if below GLYPH_SLOTS, else a ROM code */
    struct shape glyphs[GLYPH_SLOTS];
    struct lcd_mode mode;
    int cursor_row, cursor_col; /* on the panel whenever the mode has a cursor */
    bool backlight;
};

struct score_picture {
    /* segments[0] is the units. Bit 0 is a, the top; bit 6 is g, the middle; bit 7 is the point. */
    uint8_t segments[SCORE_DIGITS];
    uint8_t characters[SCORE_DIGITS]; /* what each reads as, in Latin-1; 0 if its segments say */
    bool on, colon;
    uint8_t brightness; /* up to FULL_BRIGHTNESS */
};

struct picture {
    struct lcd_picture lcd;
    struct score_picture score;
    uint32_t characters[MAX_ROWS][MAX_COLS]; /* what each cell reads as, in Unicode */
    bool is_asleep;                          /* for clients; the drivers go by the switches */
};

bool panel_equal(const struct panel *a, const struct panel *b);
bool picture_equal(const struct picture *a, const struct picture *b);

/* Puts a star in the cell that is secret in `sent`, if one is. */
void picture_conceal(struct picture *picture, const struct lcd_picture *sent);
