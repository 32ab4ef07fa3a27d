#include "clients/lcdproc/cells.h"

#include "clients/lcdproc/must.h"
#include "lib/base/controls.h"
#include "lib/base/graphemes.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

static size_t decode(const char *bytes, int32_t *points)
{
    size_t count = 0;
    for (const uint8_t *at = (const uint8_t *)bytes; *at; count++) {
        utf8proc_ssize_t size =
            utf8proc_iterate(at, (utf8proc_ssize_t)strnlen((const char *)at, 4), &points[count]);
        if (size < 0)
            points[count] = *at;
        at += size < 0 ? 1 : size;
    }
    return count;
}

static void append_cell(void *context, int32_t cell)
{
    struct cells *cells = context;
    cells->at[cells->count++] = is_control(cell) || cell == GRAPHEME_CRLF ? ' ' : (char32_t)cell;
}

struct cells cells_decode(const char *bytes)
{
    size_t room = strlen(bytes) + 1;
    int32_t *points = must(calloc(room, sizeof *points));
    struct cells cells = {must(calloc(room, MAX_CELLS_PER_POINT * sizeof *cells.at))};
    graphemes_to_cells(points, decode(bytes, points), append_cell, &cells);
    free(points);
    cells.at = must(reallocarray(cells.at, (size_t)cells.count + 1, sizeof *cells.at));
    return cells;
}
