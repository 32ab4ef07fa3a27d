#include "daemon/methods/describe.h"

#include "lib/picture/rom.h"
#include "lib/picture/score.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

static json_t *describe_lines(const struct picture *picture, const struct panel *panel)
{
    json_t *lines = json_array();
    for (int row = 0; row < panel->rows; row++) {
        uint8_t line[4 * MAX_COLS];
        size_t size = 0;
        for (int col = 0; col < panel->cols; col++) {
            uint32_t character = picture->lcd.mode.on ? picture->characters[row][col] : ' ';
            size += (size_t)utf8proc_encode_char((int32_t)character, line + size);
        }
        json_array_append_new(lines, json_stringn((char *)line, size));
    }
    return lines;
}

static uint8_t lit_segments(const struct score_picture *score, int digit)
{
    return score->on ? score->segments[digit] : 0;
}

/* The marks are among the digits, so that a client that just prints them never shows 75 for 7.5. */
static void describe_score(json_t *view, const struct score_picture *score, int count)
{
    char digits[SCORE_DIGITS * sizeof "°.:"] = "", *end = digits;
    for (int digit = count; digit--;) {
        uint8_t segments = lit_segments(score, digit);
        uint8_t character = score->characters[digit];
        if (!score->on || !character)
            character = score_character(segments & ~SEGMENT_POINT);
        end += utf8proc_encode_char(character, (uint8_t *)end);
        if (segments & SEGMENT_POINT)
            *end++ = '.';
        if (digit == COLON_DIGITS && score->on && score->colon)
            *end++ = ':';
    }
    const char *number = digits + strspn(digits, " ");
    bool is_number = *number && strspn(number, "0123456789") == strlen(number);
    json_object_set_new(view, "score",
                        is_number ? json_integer(strtol(number, NULL, 10)) : json_null());
    json_object_set_new(view, "digits", count ? json_string(digits) : json_null());
}

static json_t *describe_cursor(const struct lcd_picture *lcd)
{
    if (!lcd->mode.on || !(lcd->mode.underline || lcd->mode.blink))
        return json_null();
    return json_pack("{si si sb sb}", "row", lcd->cursor_row, "col", lcd->cursor_col, "underline",
                     lcd->mode.underline, "blink", lcd->mode.blink);
}

static json_t *describe_cell(const struct lcd_picture *lcd, enum rom rom, uint8_t code)
{
    struct shape shape = {0};
    if (lcd->mode.on && code < GLYPH_SLOTS)
        shape = lcd->glyphs[code];
    else if (lcd->mode.on)
        rom_shape(rom, code, &shape);
    json_t *rows = json_array();
    for (int y = 0; y < (lcd->mode.tall_font ? TALL_GLYPH_ROWS : GLYPH_ROWS); y++)
        json_array_append_new(rows, json_integer(shape.rows[y]));
    return rows;
}

static json_t *describe_pixels(const struct lcd_picture *lcd, const struct panel *panel)
{
    json_t *rows = json_array();
    for (int row = 0; row < panel->rows; row++) {
        json_t *cells = json_array();
        for (int col = 0; col < panel->cols; col++)
            json_array_append_new(cells, describe_cell(lcd, panel->rom, lcd->codes[row][col]));
        json_array_append_new(rows, cells);
    }
    return rows;
}

static json_t *describe_segments(const struct score_picture *score, int count)
{
    json_t *digits = count ? json_array() : json_null();
    for (int digit = count; digit--;)
        json_array_append_new(digits, json_integer(lit_segments(score, digit)));
    return digits;
}

json_t *picture_json(const struct display *display, bool with_pixels)
{
    const struct panel *panel = &display->config->wiring.panel;
    const struct picture *picture = &display->shown;
    json_t *view = json_pack("{so so sb}", "lines", describe_lines(picture, panel), "cursor",
                             describe_cursor(&picture->lcd), "backlight", picture->lcd.backlight);
    describe_score(view, &picture->score, panel->score.digits);
    json_object_set_new(view, "asleep", json_boolean(picture->is_asleep));
    json_object_set_new(view, "live", json_boolean(display->health.state == DEVICE_READY));
    if (display->config->wiring.link == &link_none)
        json_object_set_new(view, "has_lcd", json_false());
    if (with_pixels) {
        json_object_set_new(view, "pixels", describe_pixels(&picture->lcd, panel));
        json_object_set_new(view, "segments",
                            describe_segments(&picture->score, panel->score.digits));
        if (panel->score.has_colon)
            json_object_set_new(view, "colon",
                                json_boolean(picture->score.on && picture->score.colon));
        if (panel->score.has_points)
            json_object_set_new(view, "has_points", json_true());
    }
    return view;
}

json_t *board_json(const struct wiring *wiring)
{
    const struct panel *panel = &wiring->panel;
    json_t *lcd =
        json_pack("{ss si si ss sb}", "link", wiring->link->name, "cols", panel->cols, "rows",
                  panel->rows, "rom", rom_names[panel->rom], "backlight", panel->has_backlight);
    json_t *score = json_pack("{ss si sb sb sb}", "link", wiring->score_link->name, "digits",
                              panel->score.digits, "any_segments",
                              panel->score.digits && !panel->score.characters, "points",
                              panel->score.has_points, "colon", panel->score.has_colon);
    return json_pack("{so so}", "lcd", lcd, "score", score);
}

/* screen.list calls this for thousands of screens, and json_pack() would check every string again.
 */
static json_t *describe_screen(const struct screen *screen, bool is_visible)
{
    json_t *json = json_object();
    json_object_set_new_nocheck(json, "id", json_integer((json_int_t)screen->id));
    json_object_set_new_nocheck(json, "name", json_string_nocheck(screen->name));
    json_object_set_new_nocheck(json, "uid", json_integer(screen->account->uid));
    json_object_set_new_nocheck(json, "priority",
                                json_string_nocheck(priority_names[screen->priority]));
    json_object_set_new_nocheck(json, "persist", json_boolean(screen->persists));
    json_object_set_new_nocheck(json, "visible", json_boolean(is_visible));
    return json;
}

json_t *screen_json(const struct screen *screen)
{
    return describe_screen(screen, stack_is_visible(&screen->sharing->stack, screen));
}

/* Making and freeing the objects would take most of a long list's time. So each screen keeps its
 * entry, which is made again only if it is no longer true. */
json_t *screen_list_entry(struct screen *screen, bool is_visible, pid_t pid)
{
    struct list_entry *entry = &screen->list_entry;
    if (!entry->json || entry->priority != screen->priority ||
        entry->persists != screen->persists || entry->is_visible != is_visible) {
        json_decref(entry->json);
        *entry = (struct list_entry){describe_screen(screen, is_visible), screen->priority,
                                     screen->persists, is_visible};
    }
    if (pid && pid != entry->pid)
        json_object_set_new_nocheck(entry->json, "pid", json_integer(pid));
    else if (!pid && entry->pid)
        json_object_del(entry->json, "pid");
    entry->pid = pid;
    return entry->json;
}
