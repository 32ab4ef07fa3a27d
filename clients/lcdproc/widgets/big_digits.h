/* big_digits.h: digits of three cells by two or four rows, made of the bridge's own glyphs.
 *
 * Clients put digits three cells apart, where those of lcd.big would run together. */
#pragma once

#include "clients/lcdproc/widgets/picture.h"

enum { BIG_DIGIT_COLS = 3 };

/* A character, or CELL_GLYPH and the number of a glyph. `rows` is the LCD's, and at least 2. */
char32_t big_digit_cell(int digit, int rows, int row, int col);

/* The pixels of a glyph below CELL_GLYPH_COUNT. Bit 4 is the leftmost. */
void big_digit_glyph(int glyph, int rows, unsigned char pixels[CELL_HEIGHT]);
