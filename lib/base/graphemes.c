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
    int32_t *sorted = allocated(malloc(count * sizeof *sorted));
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

/* Hangul is written in syllables, which Unicode numbers by first consonant, vowel and final
 * consonant. They are spelled here in the Revised Romanization of Korean. */
enum { FIRST_SYLLABLE = 0xAC00, LAST_SYLLABLE = 0xD7A3, INITIALS = 19, VOWELS = 21, FINALS = 28 };
enum { FIRST_INITIAL = 0x1100, FIRST_VOWEL = 0x1161 };
enum { INITIAL_N = 2, INITIAL_R = 5, INITIAL_M = 6, INITIAL_SILENT = 11 };

static const char *const initials[INITIALS] = {"g",  "kk", "n", "d",  "tt", "r", "m",
                                               "b",  "pp", "s", "ss", "",   "j", "jj",
                                               "ch", "k",  "t", "p",  "h"};
static const char *const vowels[VOWELS] = {"a",  "ae", "ya", "yae", "eo", "e",  "yeo",
                                           "ye", "o",  "wa", "wae", "oe", "yo", "u",
                                           "wo", "we", "wi", "yu",  "eu", "ui", "i"};

/* A final consonant as it sounds by itself, and when a vowel follows. */
static const struct {
    const char *alone, *before_vowel;
} finals[FINALS] = {
    {"", ""},     {"k", "g"}, {"k", "kk"}, {"k", "ks"}, {"n", "n"},  {"n", "nj"}, {"n", "n"},
    {"t", "d"},   {"l", "r"}, {"k", "lg"}, {"m", "lm"}, {"l", "lb"}, {"l", "ls"}, {"l", "lt"},
    {"p", "lp"},  {"l", "r"}, {"m", "m"},  {"p", "b"},  {"p", "ps"}, {"t", "s"},  {"t", "ss"},
    {"ng", "ng"}, {"t", "j"}, {"t", "ch"}, {"k", "k"},  {"t", "t"},  {"p", "p"},  {"t", ""},
};

static bool is_syllable(int32_t point)
{
    return point >= FIRST_SYLLABLE && point <= LAST_SYLLABLE;
}

/* -1 for anything but a syllable. */
static int initial_of(int32_t point)
{
    return is_syllable(point) ? (point - FIRST_SYLLABLE) / FINALS / VOWELS : -1;
}

static int final_of(int32_t point)
{
    return is_syllable(point) ? (point - FIRST_SYLLABLE) % FINALS : 0;
}

/* After l, an n or r becomes l. An r also becomes l after n, and n after any other consonant. */
static const char *spell_initial(int32_t previous, int32_t syllable)
{
    int initial = initial_of(syllable);
    const char *final = finals[final_of(previous)].alone;
    if (*final == 'l' && (initial == INITIAL_N || initial == INITIAL_R))
        return "l";
    if (*final && initial == INITIAL_R)
        return strcmp(final, "n") == 0 ? "l" : "n";
    return initials[initial];
}

/* Before n, r or m, the sounds k, t and p become ng, n and m. Before r, n becomes l. */
static const char *spell_final(int32_t syllable, int32_t next)
{
    int initial = initial_of(next);
    const char *final = finals[final_of(syllable)].alone;
    if (initial == INITIAL_SILENT)
        return finals[final_of(syllable)].before_vowel;
    if (initial == INITIAL_R && strcmp(final, "n") == 0)
        return "l";
    if (initial != INITIAL_N && initial != INITIAL_R && initial != INITIAL_M)
        return final;
    switch (*final) {
    case 'k':
        return "ng";
    case 't':
        return "n";
    case 'p':
        return "m";
    default:
        return final;
    }
}

/* A Hangul letter that stands alone, as in ㅋㅋ; NULL for any other character. */
static const char *spell_jamo(int32_t point)
{
    int32_t jamo;
    if (point < (int32_t)U'ㄱ' || point > (int32_t)U'ㅣ')
        return NULL;
    utf8proc_decompose_char(point, &jamo, 1, UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL);
    if (jamo >= FIRST_VOWEL && jamo < FIRST_VOWEL + VOWELS)
        return vowels[jamo - FIRST_VOWEL];
    if (jamo == FIRST_INITIAL + INITIAL_SILENT)
        return "ng";
    return jamo >= FIRST_INITIAL && jamo < FIRST_INITIAL + INITIALS ? initials[jamo - FIRST_INITIAL]
                                                                    : NULL;
}

static void emit_ascii(const char *text, grapheme_sink *sink, void *context)
{
    for (; *text; text++)
        sink(context, *text);
}

static bool is_digit(int32_t point)
{
    return point >= '0' && point <= '9';
}

/* A grapheme is shown by its first code point: marks that did not compose have no room. Only
 * the voicing marks of kana take a cell of their own, as in the ROM. */
static void emit_grapheme(int32_t first, int32_t previous, int32_t next, grapheme_sink *sink,
                          void *context)
{
    utf8proc_category_t category = utf8proc_category(first);
    int32_t parts[MAX_SPELLING];
    int spelled = spell(first, parts);
    if (is_syllable(first)) {
        emit_ascii(spell_initial(previous, first), sink, context);
        emit_ascii(vowels[(first - FIRST_SYLLABLE) / FINALS % VOWELS], sink, context);
        emit_ascii(spell_final(first, next), sink, context);
    } else if (spell_jamo(first)) {
        emit_ascii(spell_jamo(first), sink, context);
    } else if (spelled) {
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
        int32_t point = points[i], previous = i ? points[i - 1] : 0;
        int32_t next = i + 1 < length ? points[i + 1] : 0;
        bool starts_cell = utf8proc_grapheme_break_stateful(previous, point, &state) ||
                           point == SPACING_VOICING || point == SPACING_VOICING + 1;
        if (point == '\r' && next == '\n')
            sink(context, GRAPHEME_CRLF);
        else if (starts_cell)
            emit_grapheme(point, previous, next, sink, context);
    }
}
