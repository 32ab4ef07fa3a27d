/* charset.h: which characters the bytes of a client's text stand for. */
#pragma once

#include <iconv.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A byte may stand for several code points, but in no character set for more than this. */
enum { CHARSET_MAX_POINTS_PER_BYTE = 4 };

/* Zeroed, it takes a string as UTF-8 if it is that, and else as Latin-1. */
struct charset {
    enum { CHARSET_GUESSED, CHARSET_A00, CHARSET_A02, CHARSET_ICONV } kind;
    iconv_t converter;
};

/* Returns NULL, or what is wrong with the name. */
const char *charset_open(struct charset *charset, const char *name);
void charset_close(struct charset *charset);

/* Whether each byte is one cell of an LCD, which joins with no other. */
bool charset_is_rom(const struct charset *charset);

/* Returns the number of code points. 0xFF is a full block unless the set gives it a meaning. */
size_t charset_decode(const struct charset *charset, const char *bytes, int32_t *points);
