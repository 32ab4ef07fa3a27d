/* line.h: the syntax of the LCDproc protocol: lines, words and numbers. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { LINE_MAX_BYTES = 8192, LINE_MAX_WORDS = 64, LINE_MAX_NUMBER = 32767 };

struct line {
    char bytes[LINE_MAX_BYTES + 1];
    size_t size; /* so far; past LINE_MAX_BYTES, the line is too long */
};

/* Adds a byte of the stream. Returns true if it ends the line, which must then be split. */
bool line_add(struct line *line, char byte);

/* Returns NULL, or what is wrong with the line. The words last until the next line_add(). */
const char *line_split(struct line *line, char *words[LINE_MAX_WORDS], int *count);

/* Scripts send what they have computed, so a fraction is cut off and a huge number is clamped. */
bool line_number(const char *word, int *number);
bool line_number_within(const char *word, int limit, int *number);

/* The index of `word` in `names`, which ends with NULL; or -1. */
int line_choice(const char *word, const char *const *names);

/* Whether `word` is the option `name`, with or without its dash. */
bool line_is_option(const char *word, const char *name);
