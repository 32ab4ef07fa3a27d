/* glass.h: what a person in front of the board would see. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { SIM_MAX_ROWS = 4, SIM_MAX_COLS = 40, SIM_DIGITS = 8, SIM_GLYPH_BYTES = 64 };

struct sim_glass {
    uint8_t codes[SIM_MAX_ROWS][SIM_MAX_COLS];
    uint8_t glyph_memory[SIM_GLYPH_BYTES];
    bool has_lcd;
    bool on, tall_font, underline, blink, backlight;
    int font_table;               /* which of a WS0010's four ROMs is in use */
    int cursor_row, cursor_col;   /* -1 when out of view */
    uint8_t digits[SIM_DIGITS];   /* as sent; digits[0] is the units */
    uint8_t segments[SIM_DIGITS]; /* that they light; bit 0 is a, bit 7 the point */
    bool score_on, colon;
    uint8_t score_brightness; /* up to 255 */
};
