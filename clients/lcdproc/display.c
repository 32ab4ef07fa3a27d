#include "clients/lcdproc/display.h"

#include "clients/lcdproc/grabs.h"
#include "clients/lcdproc/must.h"
#include "clients/lcdproc/widgets/big_digits.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <utf8proc.h>

#define SCREEN_NAME "lcdproc"
#define GLYPH_NAME(number) ((char[]){(char)('a' + (number)), 0})

void display_free(struct display *display)
{
    slcdc_free(display->slcdc);
    json_decref(display->grabs);
}

int display_prepare(struct display *display)
{
    char *text = NULL;
    int code = slcdc_call(display->slcdc, "daemon.status", NULL, &text);
    if (code)
        return code;
    json_t *status = must(json_loads(text, 0, NULL));
    int cols = 1, rows = 1, has_backlight = false;
    json_unpack(status, "{s{si si sb}}", "lcd", "cols", &cols, "rows", &rows, "backlight",
                &has_backlight);
    display->stage->cols = MIN(cols, MAX_COLS);
    display->stage->rows = MIN(rows, MAX_ROWS);
    display->has_backlight = has_backlight;
    json_decref(status);
    free(text);
    return slcdc_listen(display->slcdc);
}

/* Adds a call to the frame, and frees `params`. */
static void add_call(struct display *display, const char *method, json_t *params)
{
    char *text = must(json_dumps(params, JSON_COMPACT));
    slcdc_call(display->slcdc, method, text, NULL);
    free(text);
    json_decref(params);
}

/* Each cell is a segment of its own, so that neighbours cannot join into one grapheme. */
static json_t *segment_of(char32_t cell)
{
    uint8_t bytes[4];
    if (cell >= CELL_GLYPH)
        return json_pack("{ss}", "glyph", GLYPH_NAME(cell - CELL_GLYPH));
    return json_stringn((const char *)bytes, (size_t)utf8proc_encode_char((int32_t)cell, bytes));
}

static json_t *lines_of(const struct picture *picture, const struct stage *stage)
{
    json_t *lines = json_array();
    for (int row = 0; row < stage->rows; row++) {
        json_t *line = json_array();
        for (int col = 0; col < stage->cols; col++)
            json_array_append_new(line, segment_of(picture->cells[row][col]));
        json_array_append_new(lines, line);
    }
    return lines;
}

static void draw(struct display *display, const struct picture *picture)
{
    add_call(display, "lcd.write", json_pack("{so}", "lines", lines_of(picture, display->stage)));
    /* A PmodCLS has the block only together with the underline. */
    add_call(display, "lcd.cursor",
             json_pack("{si si sb sb sb}", "row", picture->cursor_row, "col", picture->cursor_col,
                       "underline", picture->cursor != CURSOR_OFF, "blink",
                       picture->cursor == CURSOR_BLOCK, "secret", picture->is_secret));
    if (display->has_backlight)
        add_call(display, "lcd.mode", json_pack("{sb}", "backlight", picture->is_lit));
}

static bool is_same(const struct picture *a, const struct picture *b)
{
    return memcmp(a->cells, b->cells, sizeof a->cells) == 0 && a->cursor == b->cursor &&
           a->cursor_col == b->cursor_col && a->cursor_row == b->cursor_row &&
           a->is_secret == b->is_secret && a->is_lit == b->is_lit;
}

/* Games have the daemon's normal priority, and only what LCDproc calls urgent covers them. */
static void open_screen(struct display *display, bool is_alert)
{
    slcdc_open_screen(display->slcdc, SCREEN_NAME, is_alert ? SLCDC_ALERT : SLCDC_BACKGROUND);
    for (int glyph = 0; glyph < CELL_GLYPH_COUNT; glyph++) {
        unsigned char pixels[CELL_HEIGHT];
        big_digit_glyph(glyph, display->stage->rows, pixels);
        slcdc_define_glyph(display->slcdc, GLYPH_NAME(glyph), pixels);
    }
}

int display_show(struct display *display, const struct picture *picture)
{
    const struct stage *stage = display->stage;
    bool is_menu = stage->menu.open;
    bool is_alert = is_menu || (stage->current && stage->current->priority >= PRIORITY_ALERT);
    /* Opening the screen again also raises it over other alerts. */
    bool must_open = display->is_stale || (is_menu && !display->is_menu) ||
                     (picture && (!display->is_open || is_alert != display->is_alert));
    if (display->is_stale) {
        json_decref(display->grabs);
        display->grabs = NULL;
    }
    slcdc_begin(display->slcdc);
    if (must_open)
        open_screen(display, is_alert);
    if (!picture && (must_open || display->is_open))
        slcdc_call(display->slcdc, "screen.close", NULL, NULL);
    if (picture && (must_open || !is_same(picture, &display->drawn))) {
        draw(display, picture);
        display->drawn = *picture;
    }
    int code = slcdc_commit(display->slcdc);
    if (!code)
        code = grabs_update(display->slcdc, stage, &display->grabs);
    display->is_open = picture;
    display->is_menu = is_menu;
    display->is_alert = is_alert;
    display->is_stale = code;
    return code;
}

bool display_take_event(struct display *display)
{
    const struct slcdc_event *event;
    struct stage *stage = display->stage;
    if (slcdc_next_event(display->slcdc, 0, &event) <= 0)
        return false;
    switch (event->type) {
    case SLCDC_EVENT_SHOWN:
    case SLCDC_EVENT_HIDDEN:
        stage->is_visible = event->type == SLCDC_EVENT_SHOWN;
        break;
    case SLCDC_EVENT_CLOSED:
        stage->is_visible = display->is_open = false;
        break;
    case SLCDC_EVENT_DISCONNECTED:
        stage->is_visible = false;
        display->is_stale = true;
        break;
    case SLCDC_EVENT_REDRAW:
        display->is_stale = true;
        break;
    case SLCDC_EVENT_KEY:
        if (event->pressed)
            stage_press(stage, event->key, !*event->screen);
        break;
    default:
        break;
    }
    return true;
}
