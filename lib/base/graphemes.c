#include "lib/base/graphemes.h"

#include "lib/base/fatal.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { FIRST_KANA = U'ぁ', LAST_KANA = U'ヺ' };
enum { COMBINING_VOICING = 0x3099, SPACING_VOICING = U'ﾞ' }; /* each the first of two marks */
enum { COMBINING_CLASSES = 256 };
enum { FIRST_SPELLED = 0x2000 }; /* the font draws ½, Ĳ and their like */

/* 0 for all but combining marks. */
static int combining_class(int32_t point)
{
    return utf8proc_get_property(point)->combining_class;
}

/* A counting sort: it is stable, and takes linear time however many marks a letter has. */
static void sort_marks(int32_t *marks, size_t count)
{
    uint32_t next_place[COMBINING_CLASSES + 1] = {0};
    int32_t *sorted = malloc(count * sizeof *sorted);
    if (!sorted)
        fatal("out of memory");
    for (size_t i = 0; i < count; i++)
        next_place[combining_class(marks[i]) + 1]++;
    for (int i = 1; i < COMBINING_CLASSES; i++)
        next_place[i] += next_place[i - 1];
    for (size_t i = 0; i < count; i++)
        sorted[next_place[combining_class(marks[i])]++] = marks[i];
    memcpy(marks, sorted, count * sizeof *sorted);
    free(sorted);
}

/* Unicode's canonical ordering: each run of marks goes by combining class. */
static void order_marks(int32_t *points, size_t count)
{
    for (size_t start = 0, end; start < count; start = end + 1) {
        bool is_sorted = true;
        int previous = 0;
        for (end = start; end < count && combining_class(points[end]); end++) {
            is_sorted &= previous <= combining_class(points[end]);
            previous = combining_class(points[end]);
        }
        if (!is_sorted)
            sort_marks(points + start, end - start);
    }
}

/* Writes the plain spelling of a sign such as ℃ or ™, and returns its length. Returns 0 if it has
 * none in several Latin or Greek characters, or if the LCD's font draws it in one cell. */
static int spell(int32_t point, int32_t parts[MAX_SPELLING])
{
    if (point < FIRST_SPELLED || point == U'…' || point == U'″' || point == U'№')
        return 0;
    utf8proc_ssize_t count = utf8proc_decompose_char(point, parts, MAX_SPELLING,
                                                     UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL);
    if (count < 2 || count > MAX_SPELLING)
        return 0;
    for (int i = 0; i < count; i++) {
        if (parts[i] == U'⁄' || parts[i] == U'∕')
            parts[i] = '/';
        if (parts[i] > (int32_t)U'ω' || combining_class(parts[i]))
            return 0;
    }
    return (int)count;
}

static bool is_digit(int32_t point)
{
    return point >= '0' && point <= '9';
}

/* A grapheme is shown by its first code point: marks that did not compose have no room. Only
 * the voicing marks of kana take a cell of their own, as in the ROM. */
static void emit_grapheme(int32_t first, int32_t previous, grapheme_sink *sink, void *context)
{
    utf8proc_category_t category = utf8proc_category(first);
    int32_t parts[MAX_SPELLING];
    int spelled = spell(first, parts);
    if (spelled) {
        if (is_digit(previous) && is_digit(parts[0]))
            sink(context, ' '); /* or 1⅓ would read as 11/3 */
        for (int i = 0; i < spelled; i++)
            sink(context, parts[i]);
    } else if (first >= FIRST_KANA && first <= LAST_KANA &&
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
    order_marks(points, count);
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
            emit_grapheme(point, i ? points[i - 1] : 0, sink, context);
    }
}
