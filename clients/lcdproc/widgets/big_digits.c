#include "clients/lcdproc/widgets/big_digits.h"

/* The columns of a glyph. Those at a digit's sides leave two pixels free, to part the digits. */
enum { LEFT = 0x07, MIDDLE = 0x1F, RIGHT = 0x1C };
/* Its strokes. */
enum { ABOVE = 1, BELOW = 2, UPRIGHT = 4 };

static const struct glyph {
    char letter;
    unsigned char columns, strokes;
} glyphs[] = {
    {'[', LEFT, UPRIGHT},         {'\'', LEFT, ABOVE},   {',', LEFT, BELOW},
    {':', LEFT, ABOVE | BELOW},   {']', RIGHT, UPRIGHT}, {'`', RIGHT, ABOVE},
    {'.', RIGHT, BELOW},          {'-', MIDDLE, ABOVE},  {'_', MIDDLE, BELOW},
    {'=', MIDDLE, ABOVE | BELOW},
};
_Static_assert(sizeof glyphs / sizeof *glyphs == CELL_GLYPH_COUNT, "a cell can name each glyph");

/* Each set makes do with the eight glyphs that an LCD holds at once. */
// clang-format off
static const char *const two_rows[] = {
    "[-]" "  ]" ":=]" ":=]" "[_]" "[=." "[=." " -]" "[=]" "[=]",
    "[_]" "  ]" "[_." ",_]" "  ]" ",_]" "[_]" "  ]" "[_]" ",_]",
};
static const char *const four_rows[] = {
    "[-]" "  ]" "'-]" "'-]" "[ ]" "[-`" "[-`" "'-]" "[-]" "[-]",
    "[ ]" "  ]" ",_]" ",_]" "[_]" "[_." "[_." "  ]" "[_]" "[_]",
    "[ ]" "  ]" "[  " "  ]" "  ]" "  ]" "[ ]" "  ]" "[ ]" "  ]",
    "[_]" "  ]" "[_." ",_]" "  ]" ",_]" "[_]" "  ]" "[_]" ",_]",
};
// clang-format on

char32_t big_digit_cell(int digit, int rows, int row, int col)
{
    char letter = (rows == MAX_ROWS ? four_rows : two_rows)[row][digit * BIG_DIGIT_COLS + col];
    for (char32_t glyph = 0; glyph < CELL_GLYPH_COUNT; glyph++)
        if (glyphs[glyph].letter == letter)
            return CELL_GLYPH + glyph;
    return ' ';
}

/* On two rows, two strokes share a cell, and three pixels each would close the gap between them. */
void big_digit_glyph(int glyph, int rows, unsigned char pixels[CELL_HEIGHT])
{
    int strokes = glyphs[glyph].strokes, thickness = rows == MAX_ROWS ? 3 : 2;
    for (int y = 0; y < CELL_HEIGHT; y++) {
        bool is_lit = strokes & UPRIGHT || (strokes & ABOVE && y < thickness) ||
                      (strokes & BELOW && y >= CELL_HEIGHT - thickness);
        pixels[y] = is_lit ? glyphs[glyph].columns : 0;
    }
}
