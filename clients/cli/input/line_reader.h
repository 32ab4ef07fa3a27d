/* line_reader.h: standard input as lines of UTF-8, without escape sequences. */
#pragma once

#include "clients/cli/input/encoding.h"
#include "clients/cli/input/escapes.h"

#include <iconv.h>

enum { LINE_READER_SIZE = 32 * 1024 };

/* Why line_reader_next() returned. */
enum line_stop {
    LINE_FEED,   /* the line is complete */
    LINE_RETURN, /* text that comes before a line feed will replace the line */
    LINE_PAUSE,  /* all that was read has been used, so the next call may block */
    INPUT_END,
};

/* Starts zeroed, with `cli` set. */
struct line_reader {
    struct cli *cli;
    char line[LINE_READER_SIZE]; /* not terminated; a longer line is cut */
    size_t size;
    bool has_new_text;       /* since the previous stop */
    bool has_text_since_end; /* since the previous line feed or return */
    int line_feeds;

    const char *encoding;
    bool is_utf8;
    iconv_t converter;
    struct escape_filter escapes;
    char raw[32 * 1024];
    size_t raw_start, raw_end, unit_size;
    size_t cursor; /* where the next character goes; it drops what is there and after it */
    char original[LINE_READER_SIZE]; /* the line as it came, without escape sequences */
    size_t original_size;
    bool has_returned; /* the next character starts `original` again */
    enum line_stop last_stop;
    bool may_read, ended, has_warned_of_cut, has_warned_of_bad_text;
};

/* Reads up to the next stop. A character that is cut off by the end of its line is dropped with a
 * warning. Other invalid text is fatal, except under --follow, where it becomes a question mark. */
enum line_stop line_reader_next(struct line_reader *reader);

/* The line as a JSON string, cut between two characters to at most `max_size` bytes. */
json_t *line_reader_text(const struct line_reader *reader, size_t max_size);

void line_reader_close(struct line_reader *reader);

/* Returns the text that a command is given, as an array of strings: its arguments, or else the
 * first lines of standard input. */
json_t *gather_lines(struct cli *cli);

/* The same, and `*originals` gets an array with each line's own bytes, which need not be UTF-8.
 * Input in UTF-16 or UTF-32 is of no use to a shell, so its lines are null there. */
json_t *gather_original_lines(struct cli *cli, json_t **originals);
