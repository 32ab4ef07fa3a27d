#include "lib/picture/canvas.h"

#include "lib/base/fatal.h"

#include <stdlib.h>
#include <string.h>

void canvas_init(struct canvas *canvas)
{
    *canvas = (struct canvas){.mode.on = true, .backlight = true};
    canvas_clear(canvas);
}

void canvas_free(struct canvas *canvas)
{
    canvas_clear(canvas);
    free(canvas->glyphs);
}

static void *duplicate(const void *items, size_t size)
{
    return size ? memcpy(allocated(malloc(size)), items, size) : NULL;
}

void canvas_copy(struct canvas *copy, const struct canvas *canvas)
{
    *copy = *canvas;
    copy->glyphs = duplicate(canvas->glyphs, (size_t)canvas->glyph_count * sizeof *canvas->glyphs);
    for (int row = 0; row < MAX_ROWS; row++) {
        struct text *text = &copy->marquees[row].text;
        text->cells = duplicate(text->cells, text->count * sizeof *text->cells);
        text->capacity = text->count;
    }
}

void canvas_home(struct canvas *canvas)
{
    canvas->row = canvas->col = canvas->shift = 0;
}

void canvas_clear(struct canvas *canvas)
{
    for (int row = 0; row < MAX_ROWS; row++) {
        text_free(&canvas->marquees[row].text);
        for (int col = 0; col < MAX_COLS; col++)
            canvas->cells[row][col] = ' ';
    }
    canvas_home(canvas);
}

static int wrap(int col)
{
    return (col % MAX_COLS + MAX_COLS) % MAX_COLS;
}

void canvas_shift(struct canvas *canvas, int cols)
{
    canvas->shift = wrap(canvas->shift + cols);
}

int canvas_window_col(const struct canvas *canvas, int col)
{
    return wrap(col - canvas->shift);
}

static bool is_on_row(int col)
{
    return col >= 0 && col < MAX_COLS;
}

void canvas_begin_drawing(struct canvas *canvas)
{
    memset(canvas->drawn, 0, sizeof canvas->drawn);
}

void canvas_put(struct canvas *canvas, int row, int col, uint32_t cell)
{
    canvas->cells[row][col] = cell;
    canvas->drawn[row] |= (uint64_t)1 << col;
}

bool canvas_set(struct canvas *canvas, const struct panel *panel, int row, int col, uint32_t cell)
{
    if (row < 0 || row >= panel->rows || !is_on_row(col))
        return false;
    int seen_at = canvas_window_col(canvas, col);
    canvas_put(canvas, row, col, cell);
    if (marquee_covers(&canvas->marquees[row], seen_at))
        text_free(&canvas->marquees[row].text);
    return seen_at < panel->cols;
}

int canvas_col_from(int origin, int offset)
{
    return is_on_row(offset) ? wrap(origin + offset) : offset;
}

int align_offset(enum align align, int width, int room)
{
    int spare = width < room ? room - width : 0;
    if (align == ALIGN_RIGHT)
        return spare;
    return align == ALIGN_CENTER ? spare / 2 : 0;
}

/* Returns whether the cell came into the window. */
static bool put(struct canvas *canvas, const struct panel *panel, int origin, uint32_t cell)
{
    int step = canvas->leftward ? -1 : 1;
    if (canvas->autoshift) {
        canvas->col = wrap(canvas->col);
        canvas_shift(canvas, step);
    }
    bool is_seen =
        canvas_set(canvas, panel, canvas->row, canvas_col_from(origin, canvas->col), cell);
    if (is_on_row(canvas->col))
        canvas->col = canvas->autoshift ? wrap(canvas->col + step) : canvas->col + step;
    return is_seen;
}

static void tab(struct canvas *canvas)
{
    while (is_on_row(canvas->col)) {
        canvas->col += canvas->leftward ? -1 : 1;
        if ((canvas->col + canvas->leftward) % TAB_STOP == 0)
            break;
    }
}

static bool ends_line(uint32_t cell)
{
    return cell == '\n' || cell == '\r';
}

static void align_line(struct canvas *canvas, const struct panel *panel, const struct text *text,
                       size_t start, enum align align)
{
    int width = 0;
    for (size_t i = start; i < text->count && !ends_line(text->cells[i]) && width < panel->cols;
         i++)
        width++;
    canvas->col = align_offset(align, width, panel->cols);
    if (canvas->leftward && width)
        canvas->col += width - 1;
}

/* While a line is written, the cursor counts from `origin`: the window's edge if it is aligned. */
int canvas_write(struct canvas *canvas, const struct panel *panel, const struct text *text,
                 enum align align)
{
    bool has_tab_stops = align == ALIGN_NONE || align == ALIGN_LEFT;
    int clipped = 0, origin = 0;
    for (size_t i = 0; i < text->count; i++) {
        uint32_t cell = text->cells[i] == '\t' && !has_tab_stops ? ' ' : text->cells[i];
        if (align != ALIGN_NONE && (!i || ends_line(text->cells[i - 1]))) {
            origin = canvas->shift;
            align_line(canvas, panel, text, i, align);
        }
        if (ends_line(cell)) {
            origin = 0;
            if (cell == '\n' && canvas->row < MAX_ROWS)
                canvas->row++;
            canvas->col = canvas->leftward ? panel->cols - 1 : 0;
        } else if (cell == '\t') {
            tab(canvas);
        } else if (!put(canvas, panel, origin, cell) && cell != ' ') {
            clipped++;
        }
    }
    canvas->col = canvas_col_from(origin, canvas->col);
    return clipped;
}

int canvas_add_glyph(struct canvas *canvas, const struct glyph *glyph)
{
    int number = 0;
    while (number < canvas->glyph_count && canvas->glyphs[number].fallback)
        number++;
    if (number == canvas->glyph_count) {
        canvas->glyphs =
            allocated(reallocarray(canvas->glyphs, (size_t)++canvas->glyph_count, sizeof *glyph));
    }
    canvas->glyphs[number] = *glyph;
    return number;
}

static void blank_glyph(uint32_t *cells, size_t count, int number)
{
    for (size_t i = 0; i < count; i++)
        if ((cells[i] & ~CELL_BLINK) == (CELL_GLYPH | (uint32_t)number))
            cells[i] = ' ';
}

void canvas_remove_glyph(struct canvas *canvas, int number)
{
    canvas->glyphs[number].fallback = 0;
    for (int row = 0; row < MAX_ROWS; row++) {
        blank_glyph(canvas->cells[row], MAX_COLS, number);
        blank_glyph(canvas->marquees[row].text.cells, canvas->marquees[row].text.count, number);
    }
}

static void renumber_glyphs(uint32_t *cells, size_t count, const int *new_numbers)
{
    for (size_t i = 0; i < count; i++)
        if (cells[i] & CELL_GLYPH)
            cells[i] = (cells[i] & ~CELL_VALUE) | (uint32_t)new_numbers[cells[i] & CELL_VALUE];
}

int *canvas_pack_glyphs(struct canvas *canvas)
{
    struct glyph *old = canvas->glyphs;
    int *new_numbers = allocated(calloc((size_t)canvas->glyph_count, sizeof *new_numbers));
    int count = 0;
    for (int number = 0; number < canvas->glyph_count; number++) {
        if (old[number].fallback) {
            new_numbers[number] = count;
            old[count++] = old[number];
        }
    }
    canvas->glyph_count = count;
    canvas->glyphs = allocated(reallocarray(old, count ? (size_t)count : 1, sizeof *old));
    for (int row = 0; row < MAX_ROWS; row++) {
        struct text *marquee = &canvas->marquees[row].text;
        renumber_glyphs(canvas->cells[row], MAX_COLS, new_numbers);
        renumber_glyphs(marquee->cells, marquee->count, new_numbers);
    }
    return new_numbers;
}
