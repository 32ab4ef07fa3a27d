/* encoding.h: between the user's encoding and the UTF-8 of the protocol.
 *
 * The user's encoding is the one that a byte-order mark names, else the locale's. A locale that
 * knows only ASCII, such as C, counts as UTF-8. */
#pragma once

#include "clients/cli/cli.h"

#include <iconv.h>

/* An argument as a JSON string. Dies if it is not text. */
json_t *decode_argument(struct cli *cli, const char *argument);

/* Prints UTF-8 on standard output, with question marks for what is unprintable. */
void print_text(const char *utf8);

enum { UTF8_MAX = 4, LINE_READER_SIZE = 32 * 1024 };

/* Starts zeroed, with `cli` set. */
struct line_reader {
    struct cli *cli;
    const char *encoding;
    iconv_t converter;
    char raw[4096], line[LINE_READER_SIZE];
    size_t raw_start, raw_end;
    int lines;
    bool after_return, ended;
};

/* The next line of standard input as soon as it is whole, or NULL at the end. LF, CRLF and CR end
 * a line, and a very long one is cut. Dies if it is not text. */
json_t *line_reader_next(struct line_reader *reader);
void line_reader_close(struct line_reader *reader);
