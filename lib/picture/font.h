/* font.h: our own drawings of characters, and which characters share one. */
#pragma once

#include "lib/picture/picture.h"

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <uchar.h>

/* Our own 5x8 drawing. False, and a blank shape, if there is none. */
bool font_shape(uint32_t character, struct shape *shape);

/* The character whose drawing and ROM cell this one may borrow; itself if there is none. */
uint32_t font_alike(uint32_t character);

enum {
    STRIP_GLYPHS = 14,
    STRIP_PITCH = GLYPH_COLS + 1,
    STRIP_WIDTH = STRIP_GLYPHS * STRIP_PITCH,
};

/* The drawings are in font_glyphs.c, in order of code point. Capitals stand on rows 0 to 6 and
 * small letters on rows 2 to 6; row 7 is for tails.
 *
 * A strip holds glyphs side by side, one every STRIP_PITCH columns. A strip may be short, unless it
 * holds ASCII, which is found by position. */
struct font_strip {
    char32_t characters[STRIP_WIDTH];
    char rows[GLYPH_ROWS][STRIP_WIDTH];
};

extern const struct font_strip font_strips[];
extern const size_t font_strip_count;

enum { LAST_CHARACTER = 0x10FFFF };

/* The characters of which bars and big digits are made. */
static inline bool is_block(uint32_t character)
{
    return character >= U'▀' && character <= U'▟';
}

/* For bsearch(), in tables whose rows start with a character. */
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
