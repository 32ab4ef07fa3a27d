/* cells.h: a client's text, as one code point for each cell that it takes on the LCD. */
#pragma once

#include "clients/lcdproc/charset.h"

#include <uchar.h>

struct cells {
    char32_t *at; /* for the holder to free */
    int count;
};

/* Controls become blanks. */
struct cells cells_decode(const struct charset *charset, const char *bytes);
