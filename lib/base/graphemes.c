#include "lib/base/graphemes.h"

#include <stdbool.h>
#include <utf8proc.h>

enum { FIRST_KATAKANA = U'ァ', LAST_KATAKANA = U'ヺ' };
enum { COMBINING_VOICING = 0x3099, SPACING_VOICING = U'ﾞ' }; /* each the first of two marks */

/* A grapheme is shown by its first code point: marks that did not compose have no room. Only
 * katakana's voicing marks take a cell of their own, as in the ROM. */
static void emit_grapheme(int32_t first, grapheme_sink *sink, void *context)
{
    utf8proc_category_t category = utf8proc_category(first);
    int32_t parts[2];
    if (first >= FIRST_KATAKANA && first <= LAST_KATAKANA &&
        utf8proc_decompose_char(first, parts, 2, UTF8PROC_DECOMPOSE, NULL) == 2) {
        sink(context, parts[0]);
        sink(context, parts[1] - COMBINING_VOICING + SPACING_VOICING);
    } else if (category == UTF8PROC_CATEGORY_ZL || category == UTF8PROC_CATEGORY_ZP) {
        sink(context, '\n');
    } else if (category == UTF8PROC_CATEGORY_ZS) {
        sink(context, ' ');
    } else if (category != UTF8PROC_CATEGORY_CF) {
        sink(context, first);
    }
}

void graphemes_to_cells(int32_t *points, size_t count, grapheme_sink *sink, void *context)
{
    utf8proc_ssize_t length = utf8proc_normalize_utf32(points, (utf8proc_ssize_t)count,
                                                       UTF8PROC_STABLE | UTF8PROC_COMPOSE);
    int32_t state = 0;
    for (utf8proc_ssize_t i = 0; i < length; i++) {
        int32_t point = points[i];
        bool starts_cell = utf8proc_grapheme_break_stateful(i ? points[i - 1] : 0, point, &state) ||
                           point == SPACING_VOICING || point == SPACING_VOICING + 1;
        if (point == '\r' && i + 1 < length && points[i + 1] == '\n')
            sink(context, GRAPHEME_CRLF);
        else if (starts_cell)
            emit_grapheme(point, sink, context);
    }
}
