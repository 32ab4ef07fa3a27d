/* glyph.c: a screen's own characters. */
#include "daemon/methods/method.h"

#include <string.h>
#include <utf8proc.h>

/* -1 if it is not a row of pixels. */
static int read_row(const json_t *row)
{
    const char *pixels = json_string_value(row);
    int bits = 0;
    if (glyph_row_is_valid(row))
        return (int)json_number_value(row);
    if (json_string_length(row) != GLYPH_COLS || strspn(pixels, "#.") != GLYPH_COLS)
        return -1;
    for (; *pixels; pixels++)
        bits = bits << 1 | (*pixels == '#');
    return bits;
}

static bool read_shape(struct call *call, struct shape *shape)
{
    const json_t *rows = param_get(call, "rows");
    size_t most = panel_has_one_line(call->panel) ? TALL_GLYPH_ROWS : GLYPH_ROWS;
    if (!json_array_size(rows) || json_array_size(rows) > most)
        return call_reject(call, "rows", "must have 1 to %zu rows on this panel", most);
    for (size_t i = 0; i < json_array_size(rows); i++) {
        int bits = read_row(json_array_get(rows, i));
        if (bits < 0)
            return call_reject(call, "rows",
                               "must hold numbers from 0 to 31, or strings of five "
                               "# and . such as \".###.\"; row %zu is neither",
                               i);
        shape->rows[i] = (uint8_t)bits;
    }
    return true;
}

static bool read_fallback(struct call *call, uint32_t *fallback)
{
    const char *given = param_string(call, "fallback");
    struct text text = {0};
    given = given ? given : "?";
    text_append_utf8(&text, given, strlen(given));
    *fallback = text.count == 1 && text.cells[0] >= ' ' ? text.cells[0] : 0;
    int32_t first; /* a sign such as ™ is one character, though it is spelled in several cells */
    if (text.count > 1 && !given[utf8proc_iterate((const uint8_t *)given, -1, &first)])
        *fallback = (uint32_t)first;
    text_free(&text);
    return *fallback || call_reject(call, "fallback", "must be one character");
}

static bool has_room(struct call *call, const char *name)
{
    return screen_glyph(call_screen(call), name) >= 0 || call_room(call).glyphs > 0 ||
           call_fail(call, RPC_LIMIT,
                     "a user may have %d glyphs at most; delete one, or close a screen",
                     ACCOUNT_MAX_GLYPHS);
}

static json_t *glyph_define(struct call *call)
{
    const char *name = param_string(call, "name");
    struct glyph glyph = {0};
    if (!read_shape(call, &glyph.shape) || !read_fallback(call, &glyph.fallback) ||
        !has_room(call, name))
        return NULL;
    screen_set_glyph(call_change(call, PART_SETTING), name, &glyph);
    return json_object();
}

static json_t *glyph_delete(struct call *call)
{
    const char *name = param_string(call, "name");
    if (screen_glyph(call_screen(call), name) < 0)
        return call_reject(call, "name", "must be a glyph of this screen, and \"%s\" is not", name);
    screen_delete_glyph(call_change(call, PART_SETTING), name);
    return json_object();
}

static const struct param define_params[] = {
    {"name", "the name by which a text refers to the glyph", PARAM_NAME, .required = true},
    {"rows", "the pixel rows from the top, as numbers or as strings of # and .", PARAM_ARRAY,
     .required = true},
    {"fallback", "the character to show if the LCD has no free glyph slot", PARAM_NAME},
    {0},
};

static const struct param delete_params[] = {
    {"name", "the glyph", PARAM_NAME, .required = true},
    {0},
};

const struct method glyph_methods[] = {
    {"glyph.define", "Define a glyph, or change it wherever it is shown", glyph_define,
     define_params},
    {"glyph.delete", "Delete a glyph, and blank the cells that show it", glyph_delete,
     delete_params},
    {0},
};
