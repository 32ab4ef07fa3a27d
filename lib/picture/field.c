#include "lib/picture/field.h"

struct span {
    const uint32_t *cells;
    size_t count;
};

/* Reads the line that starts at `at`, with blanks for its tabs, and without those at its end if it
 * does not fit. Returns where the next starts. */
static size_t read_line(const struct text *text, size_t at, const struct field *field,
                        struct text *line)
{
    bool has_tab_stops = field->align == ALIGN_NONE || field->align == ALIGN_LEFT;
    line->count = 0;
    for (; at < text->count && text->cells[at] != '\n'; at++) {
        uint32_t cell = text->cells[at];
        if (cell == '\r' && at + 1 < text->count && text->cells[at + 1] == '\n')
            continue;
        text_append(line, cell < ' ' ? ' ' : cell);
        while (cell == '\t' && has_tab_stops && line->count % TAB_STOP)
            text_append(line, ' ');
    }
    bool fits = line->count <= (size_t)field->width;
    while (!fits && line->count && line->cells[line->count - 1] == ' ')
        line->count--;
    return at + 1;
}

/* A row may end before a blank, or after a hyphen that is not a minus sign. */
static bool can_break_before(const uint32_t *cells, size_t at)
{
    if (cells[at] == ' ')
        return true;
    return at > 1 && (cells[at - 1] & ~CELL_BLINK) == '-' && cells[at - 2] != ' ';
}

/* Takes as many words as fit off the front of `rest`. A word longer than a row is cut. */
static struct span take_words(struct span *rest, size_t width)
{
    const uint32_t *cells = rest->cells;
    size_t end = width;
    while (end && !can_break_before(cells, end))
        end--;
    struct span words = {cells, end};
    while (words.count && cells[words.count - 1] == ' ')
        words.count--;
    if (!words.count)
        words.count = end = width;
    while (end < rest->count && cells[end] == ' ')
        end++;
    *rest = (struct span){cells + end, rest->count - end};
    return words;
}

static void pad(struct text *text, size_t count)
{
    while (text->count < count)
        text_append(text, ' ');
}

static void add_line(struct layout *layout, const struct field *field, const struct panel *panel,
                     int number, struct span line)
{
    int height = panel->rows - field->row, page = number / height;
    int row = field->row + number % height;
    int max_pages = field->overflow == OVERFLOW_WRAP ? MARQUEE_MAX / field->width : 1;
    size_t width = (size_t)field->width, taken = 0;
    if (page < max_pages) {
        size_t room = field->overflow == OVERFLOW_SCROLL ? MARQUEE_MAX : width;
        taken = line.count < room ? line.count : room;
        int shown = (int)(taken < width ? taken : width);
        int indent = align_offset(field->align, shown, field->width);
        pad(&layout->rows[row], (size_t)page * width + (size_t)indent);
        for (size_t i = 0; i < taken; i++)
            text_append(&layout->rows[row], line.cells[i]);
        pad(&layout->rows[row], (size_t)(page + 1) * width);
        if (taken)
            layout->pages = page + 1;
        if (!page) {
            layout->end_row = row;
            layout->end_col = field->col + indent + shown;
        }
    }
    for (size_t i = taken; i < line.count; i++)
        layout->clipped += line.cells[i] != ' ';
}

struct layout field_lay_out(const struct field *field, const struct panel *panel,
                            const struct text *text)
{
    struct layout layout = {.pages = 1};
    struct text line = {0};
    size_t width = (size_t)field->width;
    bool wraps = field->overflow == OVERFLOW_WRAP;
    int number = 0;
    for (size_t at = 0; !at || at < text->count;) {
        at = read_line(text, at, field, &line);
        struct span rest = {line.cells ? line.cells : U"", line.count};
        while (wraps && rest.count > width)
            add_line(&layout, field, panel, number++, take_words(&rest, width));
        add_line(&layout, field, panel, number++, rest);
    }
    text_free(&line);
    /* Every row gets every page, and blank pages at the end are dropped. */
    for (int row = field->row; wraps && row < panel->rows; row++) {
        pad(&layout.rows[row], (size_t)layout.pages * width);
        layout.rows[row].count = (size_t)layout.pages * width;
    }
    return layout;
}

void layout_free(struct layout *layout)
{
    for (int row = 0; row < MAX_ROWS; row++)
        text_free(&layout->rows[row]);
}

/* The start of moving text is in the cells too, and stands there once its marquee has ended. */
static void draw_row(const struct field *field, const struct text *text, int row,
                     struct canvas *canvas, const struct panel *panel, uint64_t now_ms)
{
    bool moves = text->count > (size_t)field->width, is_paged = field->overflow == OVERFLOW_WRAP;
    for (int i = 0; i < field->width; i++) {
        int col = canvas_col_from(canvas->shift, field->col + i);
        if (moves)
            canvas_put(canvas, row, col, text->cells[i]);
        else
            canvas_set(canvas, panel, row, col, text->cells[i]);
    }
    if (!moves)
        return;
    struct marquee wanted = {
        .col = field->col,
        .width = field->width,
        .is_paged = is_paged,
        .step_ms = is_paged ? PROTOCOL_PAGE_MS : 1000 / MARQUEE_DEFAULT_SPEED,
        .since_ms = now_ms,
    };
    for (size_t i = 0; i < text->count; i++)
        text_append(&wanted.text, text->cells[i]);
    marquee_start(&canvas->marquees[row], &wanted);
}

void field_draw(const struct field *field, const struct layout *layout, struct canvas *canvas,
                const struct panel *panel, uint64_t now_ms)
{
    bool is_in_step = true;
    for (int row = field->row; row < panel->rows && layout->rows[row].count; row++) {
        draw_row(field, &layout->rows[row], row, canvas, panel, now_ms);
        if (canvas->marquees[row].since_ms != canvas->marquees[field->row].since_ms)
            is_in_step = false;
    }
    /* The rows of a page turn together, so if one starts over, all do. */
    for (int row = field->row; layout->pages > 1 && !is_in_step && row < panel->rows; row++)
        canvas->marquees[row].since_ms = now_ms;
    canvas->row = layout->end_row;
    canvas->col = canvas_col_from(canvas->shift, layout->end_col);
}
