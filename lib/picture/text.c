#include "lib/picture/text.h"

#include "lib/base/controls.h"
#include "lib/base/fatal.h"
#include "lib/base/graphemes.h"

#include <stdlib.h>
#include <utf8proc.h>

enum { MAX_CANONICAL_PARTS = 4 }; /* as of U+1F82; see UAX #15 */

void text_free(struct text *text)
{
    free(text->cells);
    *text = (struct text){0};
}

void text_append(struct text *text, uint32_t cell)
{
    if (text->count == text->capacity) {
        text->capacity = text->capacity ? 2 * text->capacity : 64;
        text->cells = allocated(realloc(text->cells, text->capacity * sizeof *text->cells));
    }
    text->cells[text->count++] = cell;
}

static void append_cell(void *text, int32_t cell)
{
    if (cell == GRAPHEME_CRLF) {
        text_append(text, '\r');
        text_append(text, '\n');
    } else if (!is_control(cell) || cell == '\n' || cell == '\r' || cell == '\t') {
        text_append(text, (uint32_t)cell);
    }
}

/* A character at a time, since utf8proc_decompose() sorts marks in quadratic time. Returns false
 * if it is not UTF-8. */
static bool decompose(const char *utf8, size_t size, struct text *points)
{
    for (const uint8_t *at = (const uint8_t *)utf8, *end = at + size; at < end;) {
        int32_t point, parts[MAX_CANONICAL_PARTS];
        utf8proc_ssize_t used = utf8proc_iterate(at, end - at, &point);
        if (used < 0)
            return false;
        utf8proc_ssize_t count =
            utf8proc_decompose_char(point, parts, MAX_CANONICAL_PARTS, UTF8PROC_DECOMPOSE, NULL);
        if (count < 0 || count > MAX_CANONICAL_PARTS)
            return false;
        for (utf8proc_ssize_t i = 0; i < count; i++)
            text_append(points, (uint32_t)parts[i]);
        at += used;
    }
    return true;
}

static bool is_plain(const char *utf8, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (utf8[i] < ' ' || utf8[i] > '~')
            return false;
    return true;
}

bool text_append_utf8(struct text *text, const char *utf8, size_t size)
{
    if (is_plain(utf8, size)) {
        for (size_t i = 0; i < size; i++)
            text_append(text, (uint32_t)utf8[i]);
        return true;
    }
    struct text points = {0};
    bool is_utf8 = decompose(utf8, size, &points);
    if (is_utf8)
        graphemes_to_cells((int32_t *)points.cells, points.count, append_cell, text);
    text_free(&points);
    return is_utf8;
}
