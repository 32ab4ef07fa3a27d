#include "clients/lcdproc/display.h"

#include "clients/lcdproc/widgets/render.h"
#include "lib/base/fatal.h"

#include <ctype.h>
#include <err.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <utf8proc.h>

enum { MAX_GRABS = 64 }; /* which leaves most of the daemon's to other programs */

/* The daemon's buttons have names in lower case. Jansson passes over one that is not UTF-8. */
static void add_key(json_t *keys, const char *name)
{
    char lower[CLIENT_MAX_NAME + 1] = "";
    for (int i = 0; i < CLIENT_MAX_NAME && name[i]; i++)
        lower[i] = (char)tolower((unsigned char)name[i]);
    if (json_array_size(keys) < MAX_GRABS)
        json_array_append_new(keys, json_string(lower));
}

static json_t *wanted_keys(const struct bridge *bridge)
{
    json_t *keys = allocated(json_array());
    const struct lcdproc_client *client;
    if (menu_key(&bridge->menu))
        add_key(keys, menu_key(&bridge->menu));
    LIST_FOREACH(client, &bridge->clients, link)
        for (int i = 0; i < client->key_count; i++)
            if (client->keys[i].is_exclusive)
                add_key(keys, client->keys[i].name);
    return keys;
}

static int grab(struct slcdc *slcdc, json_t *keys)
{
    json_t *params = json_pack("{sO}", "keys", keys);
    char *text = allocated(json_dumps(params, JSON_COMPACT));
    int code = slcdc_call(slcdc, "input.grab", text, NULL);
    free(text);
    json_decref(params);
    return code;
}

static bool is_refusal(int code)
{
    return code && code != SLCDC_E_UNREACHABLE && code != SLCDC_E_TIMEOUT;
}

/* The daemon refuses all keys for the sake of one. */
static int grab_one_by_one(struct slcdc *slcdc, const json_t *keys)
{
    json_t *granted = allocated(json_array());
    int code = grab(slcdc, granted);
    for (size_t i = 0; (!code || is_refusal(code)) && i < json_array_size(keys); i++) {
        json_array_append(granted, json_array_get(keys, i));
        code = grab(slcdc, granted);
        if (is_refusal(code)) {
            warnx("a key works only while the bridge's screen is shown: %s", slcdc_error(slcdc));
            json_array_remove(granted, json_array_size(granted) - 1);
        }
    }
    json_decref(granted);
    return is_refusal(code) ? 0 : code;
}

/* Grabs the menu key and the exclusive keys, unless they are those of `asked`, and updates `asked`.
 * A key that the daemon refuses is logged and left out. */
static int grabs_update(struct slcdc *slcdc, const struct bridge *bridge, json_t **asked)
{
    json_t *keys = wanted_keys(bridge);
    int code = json_equal(keys, *asked) ? 0 : grab(slcdc, keys);
    if (is_refusal(code))
        code = grab_one_by_one(slcdc, keys);
    json_decref(*asked);
    *asked = keys;
    return code;
}

#define SCREEN_NAME "lcdproc"
#define GLYPH_NAME(number) ((char[]){(char)('a' + (number)), 0})

void display_free(struct lcdproc_display *display)
{
    slcdc_free(display->slcdc);
    json_decref(display->grabs);
}

int display_prepare(struct lcdproc_display *display)
{
    char *text = NULL;
    int code = slcdc_call(display->slcdc, "daemon.status", NULL, &text);
    if (code)
        return code;
    json_t *status = allocated(json_loads(text, 0, NULL));
    int cols = 1, rows = 1, has_backlight = false;
    json_unpack(status, "{s{si si sb}}", "lcd", "cols", &cols, "rows", &rows, "backlight",
                &has_backlight);
    display->bridge->cols = MIN(cols, MAX_COLS);
    display->bridge->rows = MIN(rows, MAX_ROWS);
    display->has_backlight = has_backlight;
    json_decref(status);
    free(text);
    return slcdc_listen(display->slcdc);
}

/* Adds a call to the frame, and frees `params`. */
static void add_call(struct lcdproc_display *display, const char *method, json_t *params)
{
    char *text = allocated(json_dumps(params, JSON_COMPACT));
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

static json_t *lines_of(const struct lcdproc_picture *picture, const struct bridge *bridge)
{
    json_t *lines = json_array();
    for (int row = 0; row < bridge->rows; row++) {
        json_t *line = json_array();
        for (int col = 0; col < bridge->cols; col++)
            json_array_append_new(line, segment_of(picture->cells[row][col]));
        json_array_append_new(lines, line);
    }
    return lines;
}

static void draw(struct lcdproc_display *display, const struct lcdproc_picture *picture)
{
    add_call(display, "lcd.write", json_pack("{so}", "lines", lines_of(picture, display->bridge)));
    /* A PmodCLS has the block only together with the underline. */
    add_call(display, "lcd.cursor",
             json_pack("{si si sb sb sb}", "row", picture->cursor_row, "col", picture->cursor_col,
                       "underline", picture->cursor != CURSOR_OFF, "blink",
                       picture->cursor == CURSOR_BLOCK, "secret", picture->is_secret));
    if (display->has_backlight)
        add_call(display, "lcd.mode", json_pack("{sb}", "backlight", picture->is_lit));
}

static bool is_same(const struct lcdproc_picture *a, const struct lcdproc_picture *b)
{
    return memcmp(a->cells, b->cells, sizeof a->cells) == 0 && a->cursor == b->cursor &&
           a->cursor_col == b->cursor_col && a->cursor_row == b->cursor_row &&
           a->is_secret == b->is_secret && a->is_lit == b->is_lit;
}

/* Games have the daemon's normal priority, and only what LCDproc calls urgent covers them. */
static void open_screen(struct lcdproc_display *display, bool is_alert)
{
    slcdc_open_screen(display->slcdc, SCREEN_NAME, is_alert ? SLCDC_ALERT : SLCDC_BACKGROUND);
    for (int glyph = 0; glyph < CELL_GLYPH_COUNT; glyph++) {
        unsigned char pixels[CELL_HEIGHT];
        big_digit_glyph(glyph, display->bridge->rows, pixels);
        slcdc_define_glyph(display->slcdc, GLYPH_NAME(glyph), pixels);
    }
}

int display_show(struct lcdproc_display *display, const struct lcdproc_picture *picture)
{
    const struct bridge *bridge = display->bridge;
    bool is_menu = bridge->menu.open;
    bool is_alert = is_menu || (bridge->current && bridge->current->priority >= PRIORITY_ALERT);
    /* Opening the screen again also raises it over other alerts. */
    bool must_open = display->is_stale || (is_menu && !display->is_menu) ||
                     (picture && (!display->is_open || is_alert != display->is_alert));
    if (display->is_stale) {
        json_decref(display->grabs);
        display->grabs = NULL;
    }
    slcdc_begin(display->slcdc);
    bool is_masked = picture && picture->is_masked;
    if (is_masked != display->is_masked || (is_masked && display->is_stale))
        add_call(display, "input.listen", json_pack("{sb}", "secret", is_masked));
    display->is_masked = is_masked;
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
        code = grabs_update(display->slcdc, bridge, &display->grabs);
    display->is_open = picture;
    display->is_menu = is_menu;
    display->is_alert = is_alert;
    display->is_stale = code;
    return code;
}

bool display_take_event(struct lcdproc_display *display)
{
    const struct slcdc_event *event;
    struct bridge *bridge = display->bridge;
    if (slcdc_next_event(display->slcdc, 0, &event) <= 0)
        return false;
    switch (event->type) {
    case SLCDC_EVENT_SHOWN:
    case SLCDC_EVENT_HIDDEN:
        bridge->is_visible = event->type == SLCDC_EVENT_SHOWN;
        break;
    case SLCDC_EVENT_CLOSED:
        bridge->is_visible = display->is_open = false;
        break;
    case SLCDC_EVENT_DISCONNECTED:
        bridge->is_visible = false;
        display->is_stale = true;
        break;
    case SLCDC_EVENT_REDRAW:
        display->is_stale = true;
        break;
    case SLCDC_EVENT_KEY:
        if (event->pressed)
            bridge_press(bridge, event->key, !*event->screen);
        break;
    default:
        break;
    }
    return true;
}
