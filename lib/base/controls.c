#include "lib/base/controls.h"

#include <string.h>

/* Decodes by itself, so that libslcdc needs no Unicode library. None has more than three bytes. */
size_t unprintable_size(const char *utf8, size_t size, int32_t *point)
{
    const uint8_t *bytes = (const uint8_t *)utf8;
    size_t used = bytes[0] < 0x80 ? 1 : bytes[0] >= 0xC2 && bytes[0] < 0xE0 ? 2 : 3;
    if (used > size || (used == 3 && bytes[0] != 0xE2))
        return 0;
    *point = used == 1 ? bytes[0] : bytes[0] & 0x1F;
    for (size_t i = 1; i < used; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        *point = *point << 6 | (bytes[i] & 0x3F);
    }
    return is_unprintable(*point) ? used : 0;
}

bool has_controls(const char *utf8, size_t size)
{
    int32_t point;
    for (size_t at = 0; at < size; at++)
        if (unprintable_size(utf8 + at, size - at, &point) && is_control(point))
            return true;
    return false;
}

void replace_controls(char *utf8)
{
    int32_t point;
    for (size_t at = 0, size = strlen(utf8); at < size; at++)
        memset(utf8 + at, '?', unprintable_size(utf8 + at, size - at, &point));
}
