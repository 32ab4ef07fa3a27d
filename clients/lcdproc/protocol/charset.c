#include "clients/lcdproc/protocol/charset.h"

#include "lib/base/controls.h"
#include "lib/base/fatal.h"
#include "lib/base/graphemes.h"
#include "lib/picture/rom.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/param.h>
#include <utf8proc.h>

enum { BLOCK_BYTE = 0xFF, REPLACEMENT = 0xFFFD, MAX_UTF8_SIZE = 4 };

/* A byte may stand for several code points, but in no character set for more than this. */
enum { CHARSET_MAX_POINTS_PER_BYTE = 4 };

/* Whether each byte is one cell of an LCD, and never combines with its neighbour. */
static bool charset_is_rom(const struct charset *charset)
{
    return charset->kind == CHARSET_A00 || charset->kind == CHARSET_A02;
}

/* Scripts cut their text to a number of bytes, and so through its last character. */
static bool is_cut_character(const uint8_t *bytes)
{
    size_t size = 1, needed = 2 + (*bytes >= 0xE0) + (*bytes >= 0xF0);
    while ((bytes[size] & 0xC0) == 0x80)
        size++;
    return *bytes >= 0xC2 && *bytes <= 0xF4 && !bytes[size] && size < needed;
}

static bool decode_utf8(const uint8_t *bytes, int32_t *points, size_t *count)
{
    bool is_proven = false;
    for (*count = 0; *bytes; ++*count) {
        size_t room = strnlen((const char *)bytes, MAX_UTF8_SIZE);
        utf8proc_ssize_t size = utf8proc_iterate(bytes, (utf8proc_ssize_t)room, &points[*count]);
        if (size < 0 && *bytes != BLOCK_BYTE)
            return is_proven && is_cut_character(bytes);
        if (size < 0)
            points[*count] = U'█';
        is_proven |= size > 1;
        bytes += size < 0 ? 1 : size;
    }
    return true;
}

static size_t decode_bytewise(const struct charset *charset, const uint8_t *bytes, int32_t *points)
{
    enum rom rom = charset->kind == CHARSET_A00 ? ROM_A00 : ROM_A02;
    size_t count = 0;
    for (; bytes[count]; count++) {
        if (charset_is_rom(charset))
            points[count] = (int32_t)rom_character(rom, bytes[count]);
        else
            points[count] = bytes[count] == BLOCK_BYTE ? U'█' : bytes[count];
    }
    return count;
}

static size_t decode_iconv(iconv_t converter, const char *bytes, int32_t *points)
{
    char *from = (char *)bytes, *to = (char *)points;
    size_t left = strlen(bytes), room = left * CHARSET_MAX_POINTS_PER_BYTE * sizeof *points;
    while (left) {
        iconv(converter, &from, &left, &to, &room);
        /* Some sets hold a letter back, in case that an accent follows. */
        iconv(converter, NULL, NULL, &to, &room);
        if (!left || room < sizeof *points)
            break;
        int32_t stand_in = (uint8_t)*from == BLOCK_BYTE ? U'█' : REPLACEMENT;
        to = mempcpy(to, &stand_in, sizeof stand_in);
        room -= sizeof stand_in;
        from++;
        left--;
    }
    size_t count = (size_t)(to - (char *)points) / sizeof *points;
    for (size_t i = 0; i < count; i++)
        if (!utf8proc_codepoint_valid(points[i]))
            points[i] = REPLACEMENT;
    return count;
}

/* Returns the number of code points. 0xFF is a full block unless the set gives it a meaning. */
static size_t charset_decode(const struct charset *charset, const char *bytes, int32_t *points)
{
    size_t count;
    if (charset->kind == CHARSET_ICONV)
        return decode_iconv(charset->converter, bytes, points);
    if (charset->kind == CHARSET_GUESSED && decode_utf8((const uint8_t *)bytes, points, &count))
        return count;
    return decode_bytewise(charset, (const uint8_t *)bytes, points);
}

const char *charset_open(struct charset *charset, const char *name)
{
    *charset = (struct charset){CHARSET_ICONV};
    if (strcasecmp(name, "a00") == 0)
        charset->kind = CHARSET_A00;
    if (strcasecmp(name, "a02") == 0)
        charset->kind = CHARSET_A02;
    if (charset_is_rom(charset))
        return NULL;
    if (!*name || (intptr_t)(charset->converter = iconv_open("WCHAR_T", name)) == -1)
        return "is not a00, a02 or a name that `iconv --list` prints";
    int32_t points[CHARSET_MAX_POINTS_PER_BYTE];
    if (charset_decode(charset, "a", points) == 1 && *points == 'a')
        return NULL;
    charset_close(charset);
    return "is not compatible with ASCII, which the protocol requires";
}

void charset_close(struct charset *charset)
{
    if (charset->kind == CHARSET_ICONV)
        iconv_close(charset->converter);
}

static void append_cell(void *context, int32_t cell)
{
    struct cells *cells = context;
    cells->at[cells->count++] = is_control(cell) || cell == GRAPHEME_CRLF ? ' ' : (char32_t)cell;
}

struct cells cells_decode(const struct charset *charset, const char *bytes)
{
    size_t room = CHARSET_MAX_POINTS_PER_BYTE * strlen(bytes) + 1;
    int32_t *points = allocated(reallocarray(NULL, room, sizeof *points));
    size_t count = charset_decode(charset, bytes, points);
    struct cells cells = {allocated(calloc(count + 1, MAX_CELLS_PER_POINT * sizeof *cells.at))};
    if (charset_is_rom(charset))
        for (size_t i = 0; i < count; i++)
            append_cell(&cells, points[i]);
    else
        graphemes_to_cells(points, count, append_cell, &cells);
    free(points);
    cells.at = allocated(reallocarray(cells.at, (size_t)cells.count + 1, sizeof *cells.at));
    return cells;
}

char *cells_recode(const struct charset *charset, const char *bytes, int most)
{
    struct cells cells = cells_decode(charset, bytes);
    int count = MIN(cells.count, most);
    uint8_t *text = allocated(calloc((size_t)count + 1, MAX_UTF8_SIZE)), *end = text;
    for (int i = 0; i < count; i++)
        end += utf8proc_encode_char((int32_t)cells.at[i], end);
    free(cells.at);
    return (char *)text;
}

struct cells cells_of_recoded(const char *text, int size)
{
    struct cells cells = {allocated(calloc((size_t)size + 1, sizeof *cells.at))};
    for (int at = 0; at < size;) {
        int32_t point;
        int taken = (int)utf8proc_iterate((const uint8_t *)text + at, size - at, &point);
        append_cell(&cells, taken > 0 ? point : '?');
        at += MAX(taken, 1);
    }
    return cells;
}
