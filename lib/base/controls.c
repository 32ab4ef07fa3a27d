#include "lib/base/controls.h"

#include <string.h>
#include <utf8proc.h>

/* The size of the control character that the text starts with, or 0. */
static size_t control_size(const char *utf8, size_t size)
{
    int32_t point;
    utf8proc_ssize_t used = utf8proc_iterate((const uint8_t *)utf8, (utf8proc_ssize_t)size, &point);
    return used > 0 && is_control(point) ? (size_t)used : 0;
}

bool has_controls(const char *utf8, size_t size)
{
    for (size_t at = 0; at < size; at++)
        if (control_size(utf8 + at, size - at))
            return true;
    return false;
}

void replace_controls(char *utf8)
{
    for (size_t at = 0, size = strlen(utf8); at < size; at++)
        memset(utf8 + at, '?', control_size(utf8 + at, size - at));
}
