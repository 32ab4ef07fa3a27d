/* text.c: text on the LCD. */
#include "daemon/methods/method.h"
#include "lib/base/clock.h"
#include "lib/picture/field.h"

/* In the order of `enum overflow`. */
static const char *const overflows[] = {"clip", "wrap", "scroll", NULL};

static bool append_string(struct text *text, const json_t *string)
{
    return text_append_utf8(text, json_string_value(string), json_string_length(string));
}

static bool append_glyph(struct call *call, const char *name, const json_t *glyph,
                         struct text *text)
{
    int number = screen_glyph(call_screen(call), json_string_value(glyph));
    if (number < 0)
        return call_reject(call, name, "has the glyph \"%s\", which this screen has not defined",
                           json_string_value(glyph));
    text_append(text, CELL_GLYPH | (uint32_t)number);
    return true;
}

static bool append_segment(struct call *call, const char *name, const json_t *segment,
                           struct text *text)
{
    if (json_is_string(segment))
        return append_string(text, segment);
    const json_t *glyph = json_object_get(segment, "glyph"),
                 *blink = json_object_get(segment, "blink");
    const json_t *string = json_object_get(segment, "text");
    size_t members = json_is_boolean(blink) ? 2 : 1;
    bool has_content = is_name(glyph) || json_is_string(string);
    if (!has_content || json_object_size(segment) != members)
        return call_reject(call, name,
                           "must hold strings, or segments such as {\"glyph\": \"ship\"} and "
                           "{\"text\": \"GO\", \"blink\": true}");
    size_t start = text->count;
    bool is_appended = glyph ? append_glyph(call, name, glyph, text) : append_string(text, string);
    if (!is_appended)
        return false;
    for (size_t i = start; i < text->count && json_is_true(blink); i++)
        if (text->cells[i] > ' ')
            text->cells[i] |= CELL_BLINK;
    return true;
}

/* Appends a string, or an array of strings and segments, or fails the call. Glyphs are segments
 * beside the strings, not markup within them, so a string never needs escaping. */
static bool param_text(struct call *call, const char *name, const json_t *value, struct text *text)
{
    if (!json_is_array(value))
        return append_segment(call, name, value, text);
    for (size_t i = 0; i < json_array_size(value); i++)
        if (!append_segment(call, name, json_array_get(value, i), text))
            return false;
    return true;
}

static bool read_text_or_lines(struct call *call, struct text *text)
{
    const json_t *lines = param_get(call, "lines");
    if (!lines)
        return param_text(call, "text", param_get(call, "text"), text);
    for (size_t i = 0; i < json_array_size(lines); i++) {
        if (i)
            text_append(text, '\n');
        if (!param_text(call, "lines", json_array_get(lines, i), text))
            return false;
    }
    return true;
}

static bool is_field(const struct call *call)
{
    return param_get(call, "width") ||
           param_choice(call, "overflow", overflows, OVERFLOW_CLIP) != OVERFLOW_CLIP;
}

static bool check_write(struct call *call)
{
    if (!param_get(call, "lines") == !param_get(call, "text"))
        return call_reject(call, "text", "or \"lines\" must be given, but not both");
    if (param_get(call, "lines") && (param_get(call, "row") || param_get(call, "col")))
        return call_reject(call, param_get(call, "row") ? "row" : "col",
                           "can be used with \"text\", but not with \"lines\"");
    if (param_get(call, "align") && param_get(call, "col") && !is_field(call))
        return call_reject(call, "align",
                           "and \"col\" can be combined only if you also give \"width\"");
    return true;
}

/* Whole lines are meant to be read, so the entry modes do not apply to them. */
static int replace_text(struct canvas *canvas, const struct panel *panel, const struct text *text,
                        enum align align)
{
    bool leftward = canvas->leftward, autoshift = canvas->autoshift;
    canvas->leftward = canvas->autoshift = false;
    canvas_clear(canvas);
    int clipped = canvas_write(canvas, panel, text, align);
    canvas->leftward = leftward;
    canvas->autoshift = autoshift;
    return clipped;
}

static int write_in_place(struct call *call, struct canvas *canvas, const struct text *text,
                          enum align align)
{
    int row_start = canvas->leftward ? call->panel->cols - 1 : 0;
    canvas->col = param_int(call, "col", param_get(call, "row") ? row_start : canvas->col);
    canvas->row = param_int(call, "row", canvas->row);
    return canvas_write(canvas, call->panel, text, align);
}

static size_t marquee_cells(const struct call *call, int row)
{
    const struct screen *screen = call_screen(call);
    return screen ? screen->canvas.marquees[row].text.count : 0;
}

static bool has_room(struct call *call, size_t needed, size_t freed)
{
    return needed <= freed || (long)(needed - freed) <= call_room(call).marquee_cells ||
           call_fail(call, RPC_LIMIT,
                     "a user's marquees may have %d characters at most; end a marquee first",
                     ACCOUNT_MAX_MARQUEE_CELLS);
}

static bool has_room_for_layout(struct call *call, const struct layout *layout, int width)
{
    size_t needed = 0, freed = 0;
    for (int row = 0; row < MAX_ROWS; row++) {
        if (layout->rows[row].count > (size_t)width) {
            needed += layout->rows[row].count;
            freed += marquee_cells(call, row);
        }
    }
    return has_room(call, needed, freed);
}

static bool place_field(struct call *call, struct field *field)
{
    const struct screen *screen = call_screen(call);
    const struct panel *panel = call->panel;
    if (screen && !param_get(call, "lines") && !param_get(call, "row")) {
        field->row = screen->canvas.row;
        if (field->align == ALIGN_NONE || param_get(call, "width"))
            field->col = canvas_window_col(&screen->canvas, screen->canvas.col);
    }
    field->row = param_int(call, "row", field->row);
    field->col = param_int(call, "col", field->col);
    if (field->row >= panel->rows)
        return call_reject(call, "row", "must be given, since the cursor is below the panel");
    if (field->col >= panel->cols)
        return call_reject(call, "col", "must be from 0 to %d for a field", panel->cols - 1);
    field->width = param_int(call, "width", MAX_COLS);
    if (field->width > panel->cols - field->col)
        field->width = panel->cols - field->col;
    return true;
}

/* Spares the marquees that the layout is about to replace, so that they can run on. */
static void clear_for_layout(struct canvas *canvas, const struct layout *layout, int width)
{
    struct marquee spared[MAX_ROWS] = {0};
    for (int row = 0; row < MAX_ROWS; row++) {
        if (layout->rows[row].count > (size_t)width) {
            spared[row] = canvas->marquees[row];
            canvas->marquees[row].text = (struct text){0};
        }
    }
    canvas_clear(canvas);
    for (int row = 0; row < MAX_ROWS; row++)
        canvas->marquees[row] = spared[row];
}

static json_t *write_field(struct call *call, const struct text *text, enum align align)
{
    struct field field = {.align = align,
                          .overflow = param_choice(call, "overflow", overflows, OVERFLOW_CLIP)};
    if (!place_field(call, &field))
        return NULL;
    struct layout layout = field_lay_out(&field, call->panel, text);
    json_t *result = NULL;
    if (has_room_for_layout(call, &layout, field.width)) {
        struct canvas *canvas = &call_draw(call)->canvas;
        if (param_get(call, "lines"))
            clear_for_layout(canvas, &layout, field.width);
        field_draw(&field, &layout, canvas, call->panel, clock_now_ms());
        result = call_drawn(call, canvas, layout.clipped);
        if (layout.pages > 1)
            json_object_set_new(result, "pages", json_integer(layout.pages));
    }
    layout_free(&layout);
    return result;
}

static json_t *write_text(struct call *call, const struct text *text)
{
    enum align align = param_choice(call, "align", alignments, ALIGN_NONE);
    if (is_field(call))
        return write_field(call, text, align);
    struct canvas *canvas = &call_draw(call)->canvas;
    int clipped = param_get(call, "lines") ? replace_text(canvas, call->panel, text, align)
                                           : write_in_place(call, canvas, text, align);
    return call_drawn(call, canvas, clipped);
}

static json_t *lcd_write(struct call *call)
{
    struct text text = {0};
    json_t *result = NULL;
    if (check_write(call) && read_text_or_lines(call, &text))
        result = write_text(call, &text);
    text_free(&text);
    return result;
}

static json_t *lcd_marquee(struct call *call)
{
    const json_t *speed = param_get(call, "speed");
    int cols = call->panel->cols, row = param_int(call, "row", 0), col = param_int(call, "col", 0);
    struct marquee wanted = {
        .col = col,
        .width = param_int(call, "width", cols - col),
        .step_ms = (uint32_t)(1000 / (speed ? json_number_value(speed) : MARQUEE_DEFAULT_SPEED)),
        .since_ms = clock_now_ms(),
    };
    if (!marquee_fits(col, wanted.width, cols))
        return call_reject(call, col >= cols ? "col" : "width", "goes past the panel's %d columns",
                           cols);
    if (!param_text(call, "text", param_get(call, "text"), &wanted.text) ||
        !has_room(call, wanted.text.count < MARQUEE_MAX ? wanted.text.count : MARQUEE_MAX,
                  marquee_cells(call, row))) {
        text_free(&wanted.text);
        return NULL;
    }
    struct canvas *canvas = &call_draw(call)->canvas;
    for (int i = 0; i < wanted.width && wanted.text.count; i++)
        canvas_put(canvas, row, (canvas->shift + col + i) % MAX_COLS, ' ');
    return call_drawn(call, canvas, marquee_start(&canvas->marquees[row], &wanted));
}

static json_t *lcd_clear(struct call *call)
{
    canvas_clear(&call_draw(call)->canvas);
    return json_object();
}

static const struct param write_params[] = {
    {"lines", "the whole text, with one element for each row", PARAM_ARRAY},
    {"text", "text that overwrites the cells at a position", PARAM_TEXT},
    {"row", "where the text starts", PARAM_ROW, .max = MAX_ROWS - 1},
    {"col", "where the text starts", PARAM_INTEGER, .max = MAX_COLS - 1},
    {"align", "where each line goes in its row", PARAM_CHOICE, .choices = alignments},
    {"width", "the width of a field, which is padded with blanks", PARAM_INTEGER, .min = 1,
     .max = MAX_COLS},
    {"overflow", "what happens to a line that is too long", PARAM_CHOICE, .choices = overflows},
    {0},
};

static const struct param marquee_params[] = {
    {"text", "up to 4096 characters; an empty text ends the marquee", PARAM_TEXT, .required = true},
    {"row", "the marquee's row", PARAM_ROW, .max = MAX_ROWS - 1},
    {"col", "the marquee's first column", PARAM_INTEGER, .max = MAX_COLS - 1},
    {"width", "the marquee's width in cells", PARAM_INTEGER, .min = 1, .max = MAX_COLS},
    {"speed", "characters per second", PARAM_NUMBER, .min = 1000.0 / MARQUEE_MAX_STEP_MS,
     .max = 1000.0 / MARQUEE_MIN_STEP_MS},
    {0},
};

const struct method text_methods[] = {
    {"lcd.write", "Replace the text, or write at a place or at the cursor", lcd_write,
     write_params},
    {"lcd.marquee", "Scroll text through a row", lcd_marquee, marquee_params},
    {"lcd.clear", "Erase the text", lcd_clear},
    {0},
};
