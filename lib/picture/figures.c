#include "lib/picture/figures.h"

#include "lib/picture/score.h"

enum { UPPER_HALF = 0x2580, LOWER_HALF = 0x2584, FULL_BLOCK = 0x2588, MIDDLE_DOT = 0xB7 };
enum { PIECE_TOP = 1, PIECE_BOTTOM = 2 };
enum { SEG_A = 1, SEG_B = 2, SEG_C = 4, SEG_D = 8, SEG_E = 16, SEG_F = 32, SEG_G = 64 };
enum { DIGIT_COLS = 3 };

static uint32_t bar_cell(bool upward, int pixels)
{
    static const uint32_t from_left[GLYPH_COLS] = {' ', 0x258F, 0x258D, 0x258B, 0x258A};
    if (pixels <= 0)
        return ' ';
    if (pixels >= (upward ? GLYPH_ROWS : GLYPH_COLS))
        return FULL_BLOCK;
    return upward ? UPPER_HALF + (uint32_t)pixels : from_left[pixels];
}

int figure_bar(struct canvas *canvas, const struct panel *panel, const struct bar *bar)
{
    int clipped = 0;
    for (int i = 0; i < bar->length; i++) {
        uint32_t cell =
            bar_cell(bar->upward, bar->pixels - i * (bar->upward ? GLYPH_ROWS : GLYPH_COLS));
        clipped += !canvas_set(canvas, panel, bar->row - i * bar->upward,
                               canvas_col_from(bar->origin, bar->col + i * !bar->upward), cell);
    }
    return clipped;
}

uint32_t figure_piece(uint32_t cell, struct shape *shape)
{
    if (cell <= FIGURE_PIECE_BASE)
        return 0;
    uint8_t top = cell & PIECE_TOP ? 0x1F : 0, bottom = cell & PIECE_BOTTOM ? 0x1F : 0;
    *shape = (struct shape){{top, top, 0, 0, 0, 0, bottom, bottom}};
    if (top && bottom)
        return '=';
    return top ? UPPER_HALF : LOWER_HALF;
}

/* The strokes at the left, middle and right of the upper or the lower half of a digit. */
static bool has_upright(unsigned segments, bool lower, int col)
{
    static const unsigned uprights[2][DIGIT_COLS] = {{SEG_F, 0, SEG_B}, {SEG_E, 0, SEG_C}};
    return segments & uprights[lower][col];
}

static uint32_t cell_of_two(unsigned segments, int row, int col)
{
    static const unsigned top_stroke[2] = {SEG_A, 0}, bottom_stroke[2] = {SEG_G, SEG_D};
    if (has_upright(segments, row, col))
        return FULL_BLOCK;
    unsigned piece = 0;
    if (segments & top_stroke[row])
        piece |= PIECE_TOP;
    if (segments & bottom_stroke[row])
        piece |= PIECE_BOTTOM;
    return piece ? FIGURE_PIECE_BASE + piece : ' ';
}

/* Four rows are eight half rows, with the level strokes on 0, 3 and 6. */
static bool is_lit(unsigned segments, int half_row, int col)
{
    static const unsigned levels[8] = {[0] = SEG_A, [3] = SEG_G, [6] = SEG_D};
    return (segments & levels[half_row]) || (half_row <= 3 && has_upright(segments, false, col)) ||
           (half_row >= 3 && half_row <= 6 && has_upright(segments, true, col));
}

static uint32_t cell_of_four(unsigned segments, int row, int col)
{
    bool upper = is_lit(segments, 2 * row, col), lower = is_lit(segments, 2 * row + 1, col);
    static const uint32_t cells[2][2] = {{' ', LOWER_HALF}, {UPPER_HALF, FULL_BLOCK}};
    return cells[upper][lower];
}

static bool is_mark(char character)
{
    return character == ':' || character == '.';
}

static uint32_t big_cell(char character, int height, int row, int col)
{
    if (character == ':')
        return height == 2 || row == 1 || row == 2 ? MIDDLE_DOT : ' ';
    if (character == '.' && row < height - 1)
        return ' ';
    if (character == '.')
        return height == 2 ? '.' : MIDDLE_DOT;
    if (col == DIGIT_COLS)
        return ' ';
    if (height == 2)
        return cell_of_two(seven_segments(character), row, col);
    return cell_of_four(seven_segments(character), row, col);
}

/* A mark takes the place of the gap between two digits. */
static int advance(const char *text)
{
    return is_mark(text[0]) ? 1 : DIGIT_COLS + (text[1] && !is_mark(text[1]));
}

int figure_big_width(const char *text)
{
    int width = 0;
    for (; *text; text++)
        width += advance(text);
    return width;
}

int figure_big(struct canvas *canvas, const struct panel *panel, const struct big *big)
{
    int clipped = 0, offset = big->col;
    for (const char *text = big->text; *text; offset += advance(text++)) {
        bool whole = true;
        for (int y = 0; y < big->height; y++) {
            for (int x = 0; x < advance(text); x++) {
                uint32_t cell = big_cell(*text, big->height, y, x);
                if (*text == ':' && cell != ' ' && big->blinks_colon)
                    cell |= CELL_BLINK;
                int col = canvas_col_from(big->origin, offset + x);
                if (!canvas_set(canvas, panel, big->row + y, col, cell) && cell != ' ')
                    whole = false;
            }
        }
        clipped += !whole;
    }
    return clipped;
}
