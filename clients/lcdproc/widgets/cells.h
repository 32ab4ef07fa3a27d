/* cells.h: a client's text, as one code point for each cell that it takes on the LCD. */
#pragma once

#include "clients/lcdproc/protocol/charset.h"

#include <uchar.h>

struct cells {
    char32_t *at; /* for the holder to free */
    int count;
};

/* Controls become blanks. */
struct cells cells_decode(const struct charset *charset, const char *bytes);

/* The first `most` of those cells in UTF-8, a code point each, for the caller to free. */
char *cells_recode(const struct charset *charset, const char *bytes, int most);

/* Takes `size` bytes of such a text apart again. */
struct cells cells_of_recoded(const char *text, int size);
