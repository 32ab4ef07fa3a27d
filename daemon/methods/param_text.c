#include "daemon/methods/param_text.h"

#include "daemon/methods/params.h"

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
    if (json_object_size(segment) != 1U + json_is_boolean(blink) ||
        !(is_name(glyph) || json_is_string(string)))
        return call_reject(call, name,
                           "must hold strings, or segments such as {\"glyph\": \"ship\"} and "
                           "{\"text\": \"GO\", \"blink\": true}");
    size_t start = text->count;
    if (!(glyph ? append_glyph(call, name, glyph, text) : append_string(text, string)))
        return false;
    for (size_t i = start; i < text->count && json_is_true(blink); i++)
        text->cells[i] |= text->cells[i] > ' ' ? CELL_BLINK : 0;
    return true;
}

bool param_text(struct call *call, const char *name, const json_t *value, struct text *text)
{
    if (!json_is_array(value))
        return append_segment(call, name, value, text);
    for (size_t i = 0; i < json_array_size(value); i++)
        if (!append_segment(call, name, json_array_get(value, i), text))
            return false;
    return true;
}
