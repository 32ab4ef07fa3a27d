#include "daemon/state/parse_lcd.h"

#include "lib/base/clock.h"
#include "lib/base/controls.h"
#include "lib/picture/figures.h"

#include <string.h>
#include <utf8proc.h>

/* Each code point is a cell as it stands: a request's text was normalised when it came. */
static bool parse_string(struct complaint *why, const char *utf8, uint32_t blink, struct text *text)
{
    if (has_controls(utf8, strlen(utf8)))
        return complain(why, "a text must have no controls");
    for (int32_t point; *utf8; text_append(text, (uint32_t)point | blink))
        utf8 += utf8proc_iterate((const uint8_t *)utf8, -1, &point);
    return true;
}

static bool parse_segment(struct complaint *why, json_t *segment, const struct screen *screen,
                          struct text *text)
{
    if (json_is_string(segment))
        return parse_string(why, json_string_value(segment), 0, text);
    const char *string;
    json_int_t piece;
    int blink = false;
    if (json_object_get(segment, "text"))
        return check_shape(why, segment, "{ss s?b}", "text", &string, "blink", &blink) &&
               parse_string(why, string, blink ? CELL_BLINK : 0, text);
    if (json_object_get(segment, "piece")) {
        if (!check_shape(why, segment, "{sI s?b}", "piece", &piece, "blink", &blink) ||
            !check_between(why, "piece", piece, 1, FIGURE_PIECES))
            return false;
        text_append(text, (FIGURE_PIECE_BASE + (uint32_t)piece) | (blink ? CELL_BLINK : 0));
        return true;
    }
    if (!check_shape(why, segment, "{ss s?b}", "glyph", &string, "blink", &blink))
        return false;
    int number = screen_glyph(screen, string);
    if (number < 0)
        return complain(why, "the glyph \"%.64s\" is not defined", string);
    text_append(text, CELL_GLYPH | (uint32_t)number | (blink ? CELL_BLINK : 0));
    return true;
}

static bool parse_cells(struct complaint *why, json_t *segments, const struct screen *screen,
                        size_t most, struct text *text)
{
    if (!check_array(why, "a text", segments, most))
        return false;
    for (size_t i = 0; i < json_array_size(segments); i++)
        if (!parse_segment(why, json_array_get(segments, i), screen, text))
            return false;
    return check_between(why, "a text's length", (json_int_t)text->count, 0, (json_int_t)most);
}

static bool parse_rows(struct complaint *why, json_t *rows, struct screen *screen)
{
    struct text text = {0};
    bool is_sound = check_array(why, "rows", rows, MAX_ROWS);
    for (size_t row = 0; row < json_array_size(rows) && is_sound; row++) {
        text.count = 0;
        is_sound = parse_cells(why, json_array_get(rows, row), screen, MAX_COLS, &text);
        for (size_t col = 0; col < text.count && is_sound; col++)
            screen->canvas.cells[row][col] = text.cells[col];
    }
    text_free(&text);
    return is_sound;
}

static bool parse_marquee(struct complaint *why, json_t *entry, struct screen *screen)
{
    json_int_t row, col, width, step_ms;
    int is_paged;
    json_t *text;
    if (!check_shape(why, entry, "{sI sI sI sI sb so}", "row", &row, "col", &col, "width", &width,
                     "step_ms", &step_ms, "paged", &is_paged, "text", &text) ||
        !check_between(why, "a marquee's row", row, 0, MAX_ROWS - 1) ||
        !check_between(why, "a marquee's col", col, 0, MAX_COLS - 1) ||
        !check_between(why, "a marquee's width", width, 1, MAX_COLS - col) ||
        !check_between(why, "step_ms", step_ms, MARQUEE_MIN_STEP_MS, MARQUEE_MAX_STEP_MS))
        return false;
    struct marquee *marquee = &screen->canvas.marquees[row];
    if (marquee->width)
        return complain(why, "a row has two marquees");
    *marquee = (struct marquee){.col = (int)col,
                                .width = (int)width,
                                .is_paged = is_paged,
                                .step_ms = (uint32_t)step_ms,
                                .since_ms = clock_now_ms()};
    return parse_cells(why, text, screen, MARQUEE_MAX, &marquee->text) &&
           (!is_paged || marquee->text.count % (size_t)width == 0 ||
            complain(why, "a paged text must fill its pages"));
}

static bool parse_glyph(struct complaint *why, const char *name, json_t *entry,
                        struct screen *screen)
{
    struct glyph glyph = {0};
    const char *fallback;
    json_t *rows;
    if (!check_name(why, name) ||
        !check_shape(why, entry, "{so ss}", "rows", &rows, "fallback", &fallback) ||
        !check_array(why, "a glyph's rows", rows, TALL_GLYPH_ROWS) ||
        !check_character(why, fallback, &glyph.fallback))
        return false;
    for (size_t row = 0; row < json_array_size(rows); row++) {
        json_int_t bits;
        if (!check_shape(why, json_array_get(rows, row), "I", &bits) ||
            !check_between(why, "a glyph's row", bits, 0, (1 << GLYPH_COLS) - 1))
            return false;
        glyph.shape.rows[row] = (uint8_t)bits;
    }
    screen_set_glyph(screen, name, &glyph);
    return true;
}

static bool parse_glyphs(struct complaint *why, json_t *glyphs, struct screen *screen)
{
    if (!json_is_object(glyphs) || json_object_size(glyphs) > ACCOUNT_MAX_GLYPHS)
        return complain(why, "glyphs must be an object of %d at most", ACCOUNT_MAX_GLYPHS);
    const char *name;
    json_t *entry;
    json_object_foreach(glyphs, name, entry)
        if (!parse_glyph(why, name, entry, screen))
            return false;
    return true;
}

bool state_parse_lcd(struct complaint *why, json_t *lcd, struct screen *screen)
{
    json_t *rows, *marquees, *glyphs;
    json_int_t row, col, shift;
    int underline, blink, on, backlight, leftward, autoshift, tall_font;
    /* Writing may have pushed the cursor just off the canvas. */
    if (!check_shape(why, lcd, "{so so so s{sI sI sb sb} sI sb sb sb sb sb}", "rows", &rows,
                     "marquees", &marquees, "glyphs", &glyphs, "cursor", "row", &row, "col", &col,
                     "underline", &underline, "blink", &blink, "shift", &shift, "on", &on,
                     "backlight", &backlight, "leftward", &leftward, "autoshift", &autoshift,
                     "tall_font", &tall_font) ||
        !check_between(why, "the cursor's row", row, 0, MAX_ROWS) ||
        !check_between(why, "the cursor's col", col, -1, MAX_COLS) ||
        !check_between(why, "shift", shift, 0, MAX_COLS - 1) ||
        !check_array(why, "marquees", marquees, MAX_ROWS) || !parse_glyphs(why, glyphs, screen) ||
        !parse_rows(why, rows, screen))
        return false;
    struct canvas *canvas = &screen->canvas;
    canvas->row = (int)row;
    canvas->col = (int)col;
    canvas->shift = (int)shift;
    canvas->mode = (struct lcd_mode){on, underline, blink, tall_font};
    canvas->backlight = backlight;
    canvas->leftward = leftward;
    canvas->autoshift = autoshift;
    for (size_t i = 0; i < json_array_size(marquees); i++)
        if (!parse_marquee(why, json_array_get(marquees, i), screen))
            return false;
    return true;
}
