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

/* These two pass over bytes that are not UTF-8. */
bool has_controls(const char *utf8, size_t size);

/* Overwrites each byte of a control character with a question mark. */
void replace_controls(char *utf8);
