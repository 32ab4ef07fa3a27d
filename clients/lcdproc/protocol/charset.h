/* charset.h: turns the bytes of a client's text into one code point for each cell on the LCD. */
#pragma once

#include <iconv.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <uchar.h>

/* A zeroed charset reads a string as UTF-8 if it is valid, and as Latin-1 otherwise. */
struct charset {
    enum { CHARSET_GUESSED, CHARSET_A00, CHARSET_A02, CHARSET_ICONV } kind;
    iconv_t converter;
};

/* Returns NULL, or what is wrong with the name. */
const char *charset_open(struct charset *charset, const char *name);
void charset_close(struct charset *charset);

struct cells {
    char32_t *at; /* for the caller to free */
    int count;
};

/* Controls become blanks. */
struct cells cells_decode(const struct charset *charset, const char *bytes);

/* The first `most` of those cells in UTF-8, a code point each, for the caller to free. */
char *cells_recode(const struct charset *charset, const char *bytes, int most);

/* Takes `size` bytes of such a text apart again. */
struct cells cells_of_recoded(const char *text, int size);
