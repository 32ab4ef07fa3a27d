/* line_reader.h: standard input as lines of UTF-8, without escape sequences. */
#pragma once

#include "clients/cli/input/encoding.h"
#include "clients/cli/input/escapes.h"

#include <iconv.h>

enum { LINE_READER_SIZE = 32 * 1024 };

/* Why line_reader_next() came back. */
enum line_stop {
    LINE_FEED,   /* the line is whole */
    LINE_RETURN, /* text that comes before a line feed will replace the line */
    LINE_PAUSE,  /* more of the line has come, and the rest is not there yet */
    INPUT_END,
};

/* Starts zeroed, with `cli` set. */
struct line_reader {
    struct cli *cli;
    char line[LINE_READER_SIZE]; /* not terminated; a longer one is cut */
    size_t size;
    bool has_new_text;       /* since the stop before this one */
    bool has_text_since_end; /* since the line feed or return before this stop */
    int line_feeds;

    const char *encoding;
    iconv_t converter;
    struct escape_filter escapes;
    char raw[4096];
    size_t raw_start, raw_end, unit_size;
    size_t cursor; /* where the next character goes, and drops what is from there on */
    enum line_stop last_stop;
    bool ended, has_warned_of_cut, has_warned_of_bad_text;
};

/* Reads up to the next stop. A character cut off by the end of its line is dropped with a warning.
 * Anything else that is not text is fatal, but under --follow is a question mark. */
enum line_stop line_reader_next(struct line_reader *reader);

/* The line as a JSON string, cut between two characters to at most `max_size` bytes. */
json_t *line_reader_text(const struct line_reader *reader, size_t max_size);

void line_reader_close(struct line_reader *reader);

/* An array of strings: the arguments, or else the lines of standard input as far as they could
 * matter. */
json_t *gather_lines(struct cli *cli);
