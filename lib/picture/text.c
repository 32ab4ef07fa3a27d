#include "lib/picture/text.h"

#include "lib/base/controls.h"
#include "lib/base/graphemes.h"

#include <stdlib.h>
#include <utf8proc.h>

void text_free(struct text *text)
{
    free(text->cells);
    *text = (struct text){0};
}

void text_append(struct text *text, uint32_t cell)
{
    if (text->count == text->capacity) {
        text->capacity = text->capacity ? 2 * text->capacity : 64;
        text->cells = realloc(text->cells, text->capacity * sizeof *text->cells);
        if (!text->cells)
            abort();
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

/* Returns the number of code points, even if they do not fit; negative if it is not UTF-8. */
static utf8proc_ssize_t decompose(const char *utf8, size_t size, int32_t *points, size_t room)
{
    return utf8proc_decompose((const uint8_t *)utf8, (utf8proc_ssize_t)size, points,
                              (utf8proc_ssize_t)room, UTF8PROC_STABLE | UTF8PROC_DECOMPOSE);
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
    utf8proc_ssize_t count = decompose(utf8, size, NULL, 0);
    if (count < 0)
        return false;
    int32_t *points = calloc((size_t)count + 1, sizeof *points);
    if (!points)
        abort();
    decompose(utf8, size, points, (size_t)count);
    graphemes_to_cells(points, (size_t)count, append_cell, text);
    free(points);
    return true;
}
