#include "clients/cli/view/view.h"

#include "lib/base/controls.h"
#include "lib/base/json_fields.h"

#include <string.h>
#include <sys/param.h>
#include <utf8proc.h>

enum { FULL_ROW = (1 << GLYPH_COLS) - 1 };

/* Neither a terminal nor XML may be given the others. */
static bool is_text(wchar_t point)
{
    return !is_unprintable(point) && point != 0xFFFE && point != 0xFFFF;
}

/* Fills `count` cells. Jansson has checked that the string is UTF-8. */
static void decode(wchar_t *cells, int count, const json_t *string)
{
    const uint8_t *from = (const uint8_t *)json_string_value(string);
    for (int i = 0; i < count; i++) {
        int32_t point = ' ';
        if (from && *from)
            from += utf8proc_iterate(from, -1, &point);
        cells[i] = is_text(point) ? point : '?';
    }
}

static void read_numbers(uint8_t *to, int count, const json_t *array)
{
    for (int i = 0; i < count; i++)
        to[i] = (uint8_t)json_integer_value(json_array_get(array, i));
}

static bool is_set(const json_t *object, const char *key)
{
    return json_is_true(json_object_get(object, key));
}

bool snapshot_has_lcd(const json_t *json)
{
    const json_t *lines = json_object_get(json, "lines");
    for (size_t row = 0; row < json_array_size(lines); row++) {
        const char *line = json_string_value(json_array_get(lines, row));
        if (line && line[strspn(line, " ")])
            return true;
    }
    return !json_is_false(json_object_get(json, "has_lcd"));
}

const char *snapshot_darkness(const json_t *json)
{
    if (is_set(json, "asleep"))
        return "asleep";
    return json_is_false(json_object_get(json, "backlight")) ? "backlight off" : NULL;
}

bool snapshot_parse(struct snapshot *snapshot, const json_t *json)
{
    const json_t *pixels = json_object_get(json, "pixels"), *top = json_array_get(pixels, 0);
    const json_t *cursor = json_object_get(json, "cursor");
    const json_t *segments = json_object_get(json, "segments");
    size_t cell_height = json_array_size(json_array_get(top, 0));
    if (!cell_height)
        return false;
    *snapshot = (struct snapshot){
        .rows = MIN(json_array_size(pixels), MAX_ROWS),
        .cols = MIN(json_array_size(top), MAX_COLS),
        .cell_height = MIN(cell_height, TALL_GLYPH_ROWS),
        .digit_count = MIN(json_array_size(segments), SCORE_DIGITS),
        .cursor_row = integer_at(cursor, "row"),
        .cursor_col = integer_at(cursor, "col"),
        .underline = is_set(cursor, "underline"),
        .blink = is_set(cursor, "blink"),
        .backlight = is_set(json, "backlight"),
        .live = is_set(json, "live"),
        .asleep = is_set(json, "asleep"),
        .darkness = snapshot_darkness(json),
        .has_score = json_array_size(segments) > 0,
        .has_points = is_set(json, "has_points"),
        .has_colon = json_is_boolean(json_object_get(json, "colon")),
        .colon = is_set(json, "colon"),
    };
    if (snapshot->has_score && !snapshot_has_lcd(json))
        snapshot->rows = snapshot->cols = 0;
    for (int row = 0; row < snapshot->rows; row++) {
        decode(snapshot->lines[row], snapshot->cols,
               json_array_get(json_object_get(json, "lines"), row));
        for (int col = 0; col < snapshot->cols; col++)
            read_numbers(snapshot->cells[row][col].rows, snapshot->cell_height,
                         json_array_get(json_array_get(pixels, row), col));
    }
    utf8proc_ssize_t length = utf8proc_decompose((const uint8_t *)string_at(json, "digits"), 0,
                                                 NULL, 0, UTF8PROC_NULLTERM);
    decode(snapshot->digits, (int)MIN(length, DIGITS_LENGTH), json_object_get(json, "digits"));
    read_numbers(snapshot->segments, snapshot->digit_count, segments);
    return true;
}

unsigned snapshot_pixels(const struct snapshot *snapshot, int row, int col, int y, bool blink_lit)
{
    bool covered =
        (snapshot->blink && blink_lit) || (snapshot->underline && y == snapshot->cell_height - 1);
    if (covered && row == snapshot->cursor_row && col == snapshot->cursor_col)
        return FULL_ROW;
    return snapshot->cells[row][col].rows[y] & FULL_ROW;
}

static void append(wchar_t *caption, const wchar_t *before, const wchar_t *text,
                   const wchar_t *after)
{
    text += wcsspn(text, L" ");
    size_t length = wcslen(text);
    while (length && text[length - 1] == ' ')
        length--;
    if (length)
        wcscat(wcsncat(wcscat(caption, before), text, length), after);
}

void snapshot_caption(const struct snapshot *snapshot, wchar_t caption[CAPTION_SIZE])
{
    *caption = 0;
    for (int row = 0; row < snapshot->rows; row++)
        append(caption, *caption ? L" / " : L"", snapshot->lines[row], L"");
    append(caption, *caption ? L" [" : L"[", snapshot->digits, L"]");
}
