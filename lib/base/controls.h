/* controls.h: control characters, with which a text could forge a line or steer a terminal. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* C0, DEL and C1. */
static inline bool is_control(int32_t point)
{
    return (point >= 0 && point < ' ') || (point >= 0x7F && point < 0xA0);
}

/* Those, and what breaks or reorders the line around it: Unicode's line and paragraph separators,
 * and its Bidi_Control characters. A name may hold these, but they are never printed. */
static inline bool is_unprintable(int32_t point)
{
    return is_control(point) || point == 0x061C || point == 0x200E || point == 0x200F ||
           (point >= 0x2028 && point <= 0x202E) || (point >= 0x2066 && point <= 0x2069);
}

/* These three pass over bytes that are not UTF-8. */
bool has_controls(const char *utf8, size_t size);

/* The size of the unprintable character that the text starts with, which goes to `point`; or 0. */
size_t unprintable_size(const char *utf8, size_t size, int32_t *point);

/* Overwrites each byte of an unprintable character with a question mark. */
void replace_controls(char *utf8);
