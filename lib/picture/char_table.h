/* char_table.h: look-ups in tables that are sorted by Unicode character. */
#pragma once

#include <stdint.h>
#include <stdlib.h>
#include <uchar.h>

enum { LAST_CHARACTER = 0x10FFFF };

static inline int compare_characters(const void *left, const void *right)
{
    char32_t a = *(const char32_t *)left, b = *(const char32_t *)right;
    return (a > b) - (a < b);
}

/* Looks in a string of `size` bytes that repeats key, value, space, in order of key. 0 if absent.
 */
static inline uint32_t pair_find(const char32_t *pairs, size_t size, char32_t key)
{
    size_t pitch = 3 * sizeof *pairs;
    const char32_t *pair = bsearch(&key, pairs, size / pitch, pitch, compare_characters);
    return pair ? pair[1] : 0;
}
