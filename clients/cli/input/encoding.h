/* encoding.h: between the user's encoding and the UTF-8 of the protocol.
 *
 * The user's encoding is the one that a byte-order mark names, else the locale's. A locale that
 * knows only ASCII, such as C, counts as UTF-8. */
#pragma once

#include "clients/cli/cli.h"

#define UTF8_MARK "\xEF\xBB\xBF"
#define ENCODING_ADVICE "convert it with iconv, or set LANG to match"
#define CUT_CHARACTER_WARNING                                                                      \
    "ends in half a character, which is dropped; if it is not %s, " ENCODING_ADVICE

enum { UTF8_MAX = 4 };

const char *locale_encoding(void);

/* An argument as a JSON string. Dies if it is not text. */
json_t *decode_argument(struct cli *cli, const char *argument);

/* The same for text to be shown: escape sequences are removed, and a last character that was cut
 * in half is dropped with a warning. */
json_t *decode_text(struct cli *cli, const char *argument);

/* Prints UTF-8 on standard output, with question marks for what is unprintable. */
void print_text(const char *utf8);

/* The same without the question marks, for output that does not go to a terminal. */
void print_unfiltered(const char *utf8);
