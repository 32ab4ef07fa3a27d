#include "clients/lcdproc/display.h"

#include "clients/call_json.h"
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
enum { GRAB_RETRY_MS = 1000, GRAB_RETRY_AFTER_RESTART_MS = 5000 };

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
    return call_json(slcdc, "input.grab", json_pack("{sO}", "keys", keys));
}

static bool is_refusal(int code)
{
    return code && code != SLCDC_E_UNREACHABLE && code != SLCDC_E_TIMEOUT;
}

static bool has_key(const json_t *keys, const json_t *key)
{
    for (size_t i = 0; i < json_array_size(keys); i++)
        if (json_equal(json_array_get(keys, i), key))
            return true;
    return false;
}

/* Those of `keys` that are among `others`, or those that are not. */
static json_t *select_keys(const json_t *keys, const json_t *others, bool are_among)
{
    json_t *selected = allocated(json_array());
    for (size_t i = 0; i < json_array_size(keys); i++)
        if (has_key(others, json_array_get(keys, i)) == are_among)
            json_array_append(selected, json_array_get(keys, i));
    return selected;
}

static void replace_keys(json_t **keys, json_t *new_keys)
{
    json_decref(*keys);
    *keys = new_keys;
}

/* The daemon refuses a whole request because of one key, and then changes nothing. So this adds the
 * wanted keys to the granted ones singly, and logs each key whose outcome is new. */
static int grab_one_by_one(struct slcdc *slcdc, struct grabs *grabs, const json_t *wanted)
{
    for (size_t i = 0; i < json_array_size(wanted); i++) {
        json_t *key = json_array_get(wanted, i);
        if (has_key(grabs->granted, key))
            continue;
        json_array_append(grabs->granted, key);
        int code = grab(slcdc, grabs->granted);
        bool was_refused = has_key(grabs->refused, key);
        if (code)
            json_array_remove(grabs->granted, json_array_size(grabs->granted) - 1);
        if (code && !is_refusal(code))
            return code;
        if (code && !was_refused) {
            warnx("a key works only while the bridge's screen is shown: %s", slcdc_error(slcdc));
            json_array_append(grabs->refused, key);
        } else if (!code && was_refused) {
            warnx("the key \"%s\" is free again, and the bridge has now grabbed it",
                  json_string_value(key));
            replace_keys(&grabs->refused, select_keys(grabs->refused, grabs->granted, false));
        }
    }
    return 0;
}

/* Makes `keys` the bridge's grabs, as far as the daemon allows. */
static int grab_all(struct slcdc *slcdc, struct grabs *grabs, json_t *keys)
{
    int code = grab(slcdc, keys);
    if (!code)
        replace_keys(&grabs->granted, json_incref(keys));
    if (!is_refusal(code))
        return code;
    replace_keys(&grabs->granted, select_keys(keys, grabs->granted, true));
    code = grab(slcdc, grabs->granted);
    return code ? code : grab_one_by_one(slcdc, grabs, keys);
}

/* Grabs the menu key and the exclusive keys. The daemon does not say when a key becomes free, so a
 * refused key is asked for again every second. After a restart of the daemon the bridge waits
 * longer, to let the key's owner reconnect and take it back. */
static int update_grabs(struct lcdproc_display *display)
{
    struct grabs *grabs = &display->grabs;
    uint64_t now_ms = display->bridge->now_ms;
    json_t *wanted = wanted_keys(display->bridge);
    replace_keys(&grabs->refused, select_keys(wanted, grabs->refused, true));
    if (!json_array_size(grabs->refused))
        grabs->retry_ms = now_ms + GRAB_RETRY_MS;
    else if (display->is_stale)
        grabs->retry_ms = now_ms + GRAB_RETRY_AFTER_RESTART_MS;
    if (display->is_stale)
        replace_keys(&grabs->granted, NULL);

    json_t *keys = select_keys(wanted, grabs->refused, false);
    int code = json_equal(keys, grabs->granted) ? 0 : grab_all(display->slcdc, grabs, keys);
    if (!code && now_ms >= grabs->retry_ms) {
        code = grab_one_by_one(display->slcdc, grabs, wanted);
        grabs->retry_ms = now_ms + GRAB_RETRY_MS;
    }
    json_decref(keys);
    json_decref(wanted);
    return code;
}

uint64_t display_wait_ms(const struct lcdproc_display *display)
{
    if (!json_array_size(display->grabs.refused))
        return BRIDGE_NEVER;
    return display->grabs.retry_ms - display->bridge->now_ms;
}

#define SCREEN_NAME "lcdproc"
#define GLYPH_NAME(number) ((char[]){(char)('a' + (number)), 0})

void display_free(struct lcdproc_display *display)
{
    slcdc_free(display->slcdc);
    json_decref(display->grabs.granted);
    json_decref(display->grabs.refused);
}

int display_prepare(struct lcdproc_display *display)
{
    json_t *status = NULL;
    int code = query_json(display->slcdc, "daemon.status", NULL, &status);
    if (code)
        return code;
    int cols = 1, rows = 1, has_backlight = false;
    json_unpack(status, "{s{si si sb}}", "lcd", "cols", &cols, "rows", &rows, "backlight",
                &has_backlight);
    display->bridge->cols = MIN(cols, MAX_COLS);
    display->bridge->rows = MIN(rows, MAX_ROWS);
    display->has_backlight = has_backlight;
    json_decref(status);
    return slcdc_listen(display->slcdc);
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
    call_json(display->slcdc, "lcd.write",
              json_pack("{so}", "lines", lines_of(picture, display->bridge)));
    /* A PmodCLS has the block only together with the underline. */
    call_json(display->slcdc, "lcd.cursor",
              json_pack("{si si sb sb sb}", "row", picture->cursor_row, "col", picture->cursor_col,
                        "underline", picture->cursor != CURSOR_OFF, "blink",
                        picture->cursor == CURSOR_BLOCK, "secret", picture->is_secret));
    if (display->has_backlight)
        call_json(display->slcdc, "lcd.mode", json_pack("{sb}", "backlight", picture->is_lit));
}

static bool is_same(const struct lcdproc_picture *a, const struct lcdproc_picture *b)
{
    return memcmp(a->cells, b->cells, sizeof a->cells) == 0 && a->cursor == b->cursor &&
           a->cursor_col == b->cursor_col && a->cursor_row == b->cursor_row &&
           a->is_secret == b->is_secret && a->is_lit == b->is_lit;
}

static void define_glyphs(struct lcdproc_display *display)
{
    for (int glyph = 0; glyph < CELL_GLYPH_COUNT; glyph++) {
        unsigned char pixels[CELL_HEIGHT];
        big_digit_glyph(glyph, display->bridge->rows, pixels);
        slcdc_define_glyph(display->slcdc, GLYPH_NAME(glyph), pixels);
    }
}

/* Opening the screen also brings it to the front, so that is done only when it appears, when its
 * priority changes and when the menu opens. After a restart of the daemon libslcdc puts the screen
 * back in its place, and it is only drawn again.
 *
 * Games have the daemon's normal priority, and only what LCDproc calls urgent covers them. */
int display_show(struct lcdproc_display *display, const struct lcdproc_picture *picture)
{
    const struct bridge *bridge = display->bridge;
    bool is_menu = bridge->menu.open;
    bool is_alert = is_menu || (bridge->current && bridge->current->priority >= PRIORITY_ALERT);
    bool must_open = display->has_failed || (is_menu && !display->is_menu) ||
                     (picture && (!display->is_open || is_alert != display->is_alert));
    slcdc_begin(display->slcdc);
    bool is_masked = picture && picture->is_masked;
    if (is_masked != display->is_masked || display->is_stale)
        call_json(display->slcdc, "input.listen", json_pack("{sb}", "secret", is_masked));
    if (must_open)
        slcdc_open_screen(display->slcdc, SCREEN_NAME, is_alert ? SLCDC_ALERT : SLCDC_BACKGROUND);
    bool must_draw_all = must_open || display->is_stale;
    if (picture && must_draw_all)
        define_glyphs(display);
    if (!picture && (must_open || display->is_open))
        slcdc_call(display->slcdc, "screen.close", NULL, NULL);
    if (picture && (must_draw_all || !is_same(picture, &display->drawn))) {
        draw(display, picture);
        display->drawn = *picture;
    }
    int code = slcdc_commit(display->slcdc);
    if (code != SLCDC_E_UNREACHABLE)
        display->has_failed = code;
    if (!code) {
        display->is_open = picture;
        display->is_menu = is_menu;
        display->is_alert = is_alert;
        display->is_masked = is_masked;
        code = update_grabs(display);
    }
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
