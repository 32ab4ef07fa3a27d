#include "clients/lcdproc/protocol/line.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

bool line_add(struct line *line, char byte)
{
    if (byte == '\n' || byte == '\r' || !byte)
        return true;
    if (line->size <= LINE_MAX_BYTES)
        line->bytes[line->size++] = byte;
    return false;
}

static char unescape(char letter)
{
    switch (letter) {
    case 'n':
        return '\n';
    case 'r':
        return '\r';
    case 't':
        return '\t';
    default:
        return letter;
    }
}

/* Unquotes the word at `*rest` in place, and moves on. A quote may open anywhere in a word, and its
 * close ends the word. Braces do not nest. */
static const char *take_word(char **rest)
{
    char *from = *rest, *to = from, closer = 0;
    while (*from) {
        char byte = *from++;
        if (closer ? byte == closer : byte == ' ' || byte == '\t') {
            closer = 0;
            break;
        }
        if (byte == '\\' && !*from)
            return "the line ends in a backslash";
        if (byte == '\\')
            *to++ = unescape(*from++);
        else if (!closer && (byte == '"' || byte == '{'))
            closer = byte == '{' ? '}' : '"';
        else
            *to++ = byte;
    }
    *to = 0;
    *rest = from;
    if (!closer)
        return NULL;
    return closer == '}' ? "a { is not closed" : "a \" is not closed";
}

const char *line_split(struct line *line, char *words[LINE_MAX_WORDS], int *count)
{
    size_t size = line->size;
    line->size = 0;
    *count = 0;
    if (size > LINE_MAX_BYTES)
        return "a line may have 8192 bytes at most";
    line->bytes[size] = 0;
    for (char *rest = line->bytes; *(rest += strspn(rest, " \t"));) {
        if (*count == LINE_MAX_WORDS)
            return "a line may have 64 words at most; put text in quotes";
        words[(*count)++] = rest;
        const char *error = take_word(&rest);
        if (error)
            return error;
    }
    return NULL;
}

bool line_number(const char *word, int *number)
{
    return line_number_within(word, LINE_MAX_NUMBER, number);
}

bool line_number_within(const char *word, int limit, int *number)
{
    char *end;
    double value = strtod(word, &end);
    if (end == word || *end || !isfinite(value))
        return false;
    *number = (int)MAX(MIN(value, limit), -limit);
    return true;
}

int line_choice(const char *word, const char *const *names)
{
    for (int i = 0; names[i]; i++)
        if (strcmp(word, names[i]) == 0)
            return i;
    return -1;
}

bool line_is_option(const char *word, const char *name)
{
    return strcmp(word + (*word == '-'), name) == 0;
}
