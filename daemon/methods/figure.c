/* figure.c: bars and big digits. */
#include "daemon/methods/method.h"
#include "lib/picture/figures.h"

#include <string.h>
#include <sys/param.h>

#define HUGE_VALUE 1e15

static const char *const directions[] = {"right", "up", NULL};

static json_t *lcd_bar(struct call *call)
{
    const struct panel *panel = call->panel;
    double max = param_get(call, "max") ? json_number_value(param_get(call, "max")) : 100;
    if (max == 0)
        return call_reject(call, "max", "must be above 0");
    struct bar bar = {.upward = param_choice(call, "direction", directions, 0),
                      .col = param_int(call, "col", 0)};
    bar.row = param_int(call, "row", bar.upward ? panel->rows - 1 : 0);
    struct canvas *canvas = &call_draw(call)->canvas;
    /* The panel's edge is that of the window, wherever it has been shifted to. */
    if (!param_get(call, "length") && canvas_window_col(canvas, bar.col) < panel->cols) {
        bar.origin = canvas->shift;
        bar.col = canvas_window_col(canvas, bar.col);
    }
    int room = bar.upward ? bar.row + 1 : panel->cols - bar.col;
    bar.length = param_int(call, "length", room > 0 ? room : 1);

    double value = json_number_value(param_get(call, "value"));
    value = MIN(MAX(value, 0), max);
    int half_pixels = (int)(2 * value * bar.length * (bar.upward ? GLYPH_ROWS : GLYPH_COLS) / max);
    bar.pixels = (half_pixels + 1) / 2;
    return call_drawn(call, canvas, figure_bar(canvas, panel, &bar));
}

static json_t *lcd_big(struct call *call)
{
    const struct panel *panel = call->panel;
    const char *text = param_string(call, "text");
    int row = param_int(call, "row", 0);
    int height = param_int(call, "height", panel->rows - row == 4 ? 4 : 2);
    if (text[strspn(text, BIG_CHARACTERS)])
        return call_reject(call, "text", "may hold only digits, spaces and - : .");
    if (height == 3)
        return call_reject(call, "height", "must be 2 or 4");
    if (row + height > panel->rows)
        return call_fail(call, RPC_UNSUPPORTED,
                         "big digits need %d rows from row %d on, and the panel has %d", height,
                         row, panel->rows);
    if (param_get(call, "align") && param_get(call, "col"))
        return call_reject(call, "align", "and \"col\" exclude each other");

    struct canvas *canvas = &call_draw(call)->canvas;
    for (int at = 0; at < height * MAX_COLS && !param_get(call, "col"); at++)
        canvas_set(canvas, panel, row + at / MAX_COLS, at % MAX_COLS, ' ');
    enum align align = param_choice(call, "align", alignments, ALIGN_LEFT);
    struct big big = {
        .text = text,
        .row = row,
        .col = param_int(call, "col", align_offset(align, figure_big_width(text), panel->cols)),
        .origin = param_get(call, "col") ? 0 : canvas->shift,
        .height = height,
        .blinks_colon = param_bool(call, "blink_colon", false),
    };
    return call_drawn(call, canvas, figure_big(canvas, panel, &big));
}

static const struct param bar_params[] = {
    {"value", "how full the bar is, from 0 to max", PARAM_NUMBER, .required = true, -HUGE_VALUE,
     HUGE_VALUE},
    {"max", "the value of a full bar; 100 by default", PARAM_NUMBER, .max = HUGE_VALUE},
    {"direction", "the direction in which the bar grows", PARAM_CHOICE, .choices = directions},
    {"row", "where the bar starts", PARAM_ROW, .max = MAX_ROWS - 1},
    {"col", "where the bar starts", PARAM_INTEGER, .max = MAX_COLS - 1},
    {"length", "the length in cells; by default up to the window's edge", PARAM_INTEGER, .min = 1,
     .max = MAX_COLS},
    {0},
};

static const struct param big_params[] = {
    {"text", "digits, spaces, dashes, colons and points", PARAM_NAME, .required = true},
    {"row", "the top row", PARAM_ROW, .max = MAX_ROWS - 1},
    {"col", "the first column; if omitted, the rows are erased first", PARAM_INTEGER,
     .max = MAX_COLS - 1},
    {"align", "the alignment, if col is omitted", PARAM_CHOICE, .choices = alignments},
    {"height", "2 or 4 rows", PARAM_INTEGER, .min = 2, .max = 4},
    {"blink_colon", "make the colons blink", PARAM_BOOLEAN},
    {0},
};

const struct method figure_methods[] = {
    {"lcd.bar", "Draw a bar, exact to the pixel", lcd_bar, bar_params},
    {"lcd.big", "Draw big digits", lcd_big, big_params},
    {0},
};
