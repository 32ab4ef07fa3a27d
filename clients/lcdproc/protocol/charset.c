#include "clients/lcdproc/protocol/charset.h"

#include "lib/picture/rom.h"

#include <string.h>
#include <strings.h>
#include <utf8proc.h>

enum { BLOCK_BYTE = 0xFF, REPLACEMENT = 0xFFFD, MAX_UTF8_SIZE = 4 };

/* Scripts cut their text to a number of bytes, and so through its last character. */
static bool is_cut_character(const uint8_t *bytes)
{
    size_t size = 1, needed = *bytes >= 0xF0 ? 4 : *bytes >= 0xE0 ? 3 : 2;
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

size_t charset_decode(const struct charset *charset, const char *bytes, int32_t *points)
{
    size_t count;
    if (charset->kind == CHARSET_ICONV)
        return decode_iconv(charset->converter, bytes, points);
    if (charset->kind == CHARSET_GUESSED && decode_utf8((const uint8_t *)bytes, points, &count))
        return count;
    return decode_bytewise(charset, (const uint8_t *)bytes, points);
}

bool charset_is_rom(const struct charset *charset)
{
    return charset->kind == CHARSET_A00 || charset->kind == CHARSET_A02;
}

const char *charset_open(struct charset *charset, const char *name)
{
    *charset = (struct charset){strcasecmp(name, "a00") == 0   ? CHARSET_A00
                                : strcasecmp(name, "a02") == 0 ? CHARSET_A02
                                                               : CHARSET_ICONV};
    if (charset_is_rom(charset))
        return NULL;
    if (!*name || (intptr_t)(charset->converter = iconv_open("WCHAR_T", name)) == -1)
        return "is not a00, a02 or a name that `iconv --list` prints";
    int32_t points[CHARSET_MAX_POINTS_PER_BYTE];
    if (charset_decode(charset, "a", points) == 1 && *points == 'a')
        return NULL;
    charset_close(charset);
    return "does not write letters as ASCII does, which the protocol needs";
}

void charset_close(struct charset *charset)
{
    if (charset->kind == CHARSET_ICONV)
        iconv_close(charset->converter);
}
