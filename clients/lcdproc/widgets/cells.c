#include "clients/lcdproc/widgets/cells.h"

#include "clients/lcdproc/must.h"
#include "lib/base/controls.h"
#include "lib/base/graphemes.h"

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <utf8proc.h>

enum { MAX_UTF8_SIZE = 4 };

static void append_cell(void *context, int32_t cell)
{
    struct cells *cells = context;
    cells->at[cells->count++] = is_control(cell) || cell == GRAPHEME_CRLF ? ' ' : (char32_t)cell;
}

struct cells cells_decode(const struct charset *charset, const char *bytes)
{
    size_t room = CHARSET_MAX_POINTS_PER_BYTE * strlen(bytes) + 1;
    int32_t *points = must(reallocarray(NULL, room, sizeof *points));
    size_t count = charset_decode(charset, bytes, points);
    struct cells cells = {must(calloc(count + 1, MAX_CELLS_PER_POINT * sizeof *cells.at))};
    if (charset_is_rom(charset))
        for (size_t i = 0; i < count; i++)
            append_cell(&cells, points[i]);
    else
        graphemes_to_cells(points, count, append_cell, &cells);
    free(points);
    cells.at = must(reallocarray(cells.at, (size_t)cells.count + 1, sizeof *cells.at));
    return cells;
}

char *cells_recode(const struct charset *charset, const char *bytes, int most)
{
    struct cells cells = cells_decode(charset, bytes);
    int count = MIN(cells.count, most);
    uint8_t *text = must(calloc((size_t)count + 1, MAX_UTF8_SIZE)), *end = text;
    for (int i = 0; i < count; i++)
        end += utf8proc_encode_char((int32_t)cells.at[i], end);
    free(cells.at);
    return (char *)text;
}

struct cells cells_of_recoded(const char *text, int size)
{
    struct cells cells = {must(calloc((size_t)size + 1, sizeof *cells.at))};
    for (int at = 0; at < size;) {
        int32_t point;
        int taken = (int)utf8proc_iterate((const uint8_t *)text + at, size - at, &point);
        append_cell(&cells, taken > 0 ? point : '?');
        at += MAX(taken, 1);
    }
    return cells;
}
