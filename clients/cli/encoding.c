#include "clients/cli/encoding.h"

#include "clients/cli/output.h"
#include "lib/base/controls.h"

#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <utf8proc.h>

#define UTF8_MARK "\xEF\xBB\xBF"
#define ADVICE "convert it with iconv, or set LANG to match"

/* Loading a locale is slow beside the rest of a run, so it waits until a text needs it. */
static const char *locale_encoding(void)
{
    setlocale(LC_CTYPE, "");
    const char *codeset = nl_langinfo(CODESET);
    return strcmp(codeset, "ANSI_X3.4-1968") == 0 ? "UTF-8" : codeset;
}

static bool is_ascii(const char *text)
{
    while (*text && !(*text & 0x80))
        text++;
    return !*text;
}

/* Returns a string for the caller to free, or NULL. */
static char *convert(const char *to_encoding, const char *from_encoding, const char *text)
{
    iconv_t converter = iconv_open(to_encoding, from_encoding);
    if ((intptr_t)converter == -1)
        return NULL;
    size_t left = strlen(text), room = UTF8_MAX * left;
    char *converted = calloc(room + 1, 1), *from = (char *)text, *to = converted;
    if (converted && iconv(converter, &from, &left, &to, &room) == (size_t)-1) {
        free(converted);
        converted = NULL;
    }
    iconv_close(converter);
    return converted;
}

json_t *decode_argument(struct cli *cli, const char *argument)
{
    if (is_ascii(argument))
        return json_string(argument);
    size_t mark = strncmp(argument, UTF8_MARK, strlen(UTF8_MARK)) == 0 ? strlen(UTF8_MARK) : 0;
    const char *encoding = mark ? "UTF-8" : locale_encoding();
    char *utf8 = convert("UTF-8", encoding, argument + mark);
    json_t *text = json_string(utf8);
    free(utf8);
    if (!text)
        die(cli, EXIT_USAGE, "an argument is not valid %s; " ADVICE, encoding);
    return text;
}

void print_text(const char *utf8)
{
    char encoding[80], *converted = NULL, *safe = strdup(utf8);
    if (!safe)
        return;
    replace_controls(safe);
    if (!is_ascii(safe)) {
        snprintf(encoding, sizeof encoding, "%s//TRANSLIT", locale_encoding());
        converted = convert(encoding, "UTF-8", safe);
    }
    fputs(converted ? converted : safe, stdout);
    free(safe);
    free(converted);
}

static bool read_more(struct line_reader *reader)
{
    reader->raw_end -= reader->raw_start;
    memmove(reader->raw, reader->raw + reader->raw_start, reader->raw_end);
    reader->raw_start = 0;
    ssize_t size = reader->ended ? 0
                                 : read(STDIN_FILENO, reader->raw + reader->raw_end,
                                        sizeof reader->raw - reader->raw_end);
    if (size < 0)
        die(reader->cli, EXIT_REFUSED, "cannot read standard input: %s", strerror(errno));
    reader->raw_end += (size_t)size;
    reader->ended = !size;
    return size;
}

/* Reads no further than it must, so that a pipe's first short line is not held back. */
static bool starts_with(struct line_reader *reader, const char *mark, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if ((i == reader->raw_end && !read_more(reader)) || reader->raw[i] != mark[i])
            return false;
    return true;
}

static void choose_encoding(struct line_reader *reader)
{
    static const struct {
        const char *mark, *encoding;
        size_t size;
    } marks[] = {
        {UTF8_MARK, "UTF-8", 3},         {"\xFF\xFE\0\0", "UTF-32LE", 4},
        {"\0\0\xFE\xFF", "UTF-32BE", 4}, {"\xFF\xFE", "UTF-16LE", 2},
        {"\xFE\xFF", "UTF-16BE", 2},
    };
    for (size_t i = 0; i < sizeof marks / sizeof *marks && !reader->encoding; i++) {
        if (starts_with(reader, marks[i].mark, marks[i].size)) {
            reader->encoding = marks[i].encoding;
            reader->raw_start = marks[i].size;
        }
    }
    if (!reader->encoding)
        reader->encoding = locale_encoding();
    reader->converter = iconv_open("UTF-32BE", reader->encoding);
    if ((intptr_t)reader->converter == -1)
        die(reader->cli, EXIT_REFUSED, "cannot read %s; " ADVICE, reader->encoding);
}

/* The next code point, or EOF. */
static int32_t next_character(struct line_reader *reader)
{
    for (;;) {
        unsigned char point[4];
        char *from = reader->raw + reader->raw_start, *to = (char *)point;
        size_t left = reader->raw_end - reader->raw_start, room = sizeof point;
        bool invalid =
            iconv(reader->converter, &from, &left, &to, &room) == (size_t)-1 && errno == EILSEQ;
        reader->raw_start = reader->raw_end - left;
        if (!room)
            return point[1] << 16 | point[2] << 8 | point[3];
        if (!invalid && read_more(reader))
            continue;
        if (!left)
            return EOF;
        die(reader->cli, EXIT_USAGE, "line %d of standard input is not valid %s; " ADVICE,
            reader->lines + 1, reader->encoding);
    }
}

/* Passes over a terminal's control sequences, such as the colours in a log. */
static int32_t next_visible(struct line_reader *reader)
{
    int32_t point = next_character(reader);
    while (point == '\033' && (point = next_character(reader)) == '[') {
        do
            point = next_character(reader);
        while (point >= ' ' && point < '@');
        if (point >= '@' && point <= '~')
            point = next_character(reader);
    }
    return point;
}

json_t *line_reader_next(struct line_reader *reader)
{
    if (!reader->encoding)
        choose_encoding(reader);
    int32_t point = next_visible(reader);
    if (point == '\n' && reader->after_return)
        point = next_visible(reader);
    if (point == EOF)
        return NULL;

    size_t size = 0;
    for (; point != EOF && point != '\n' && point != '\r'; point = next_visible(reader)) {
        if (!point)
            die(reader->cli, EXIT_USAGE,
                "line %d of standard input has a NUL byte; UTF-16 needs a byte-order mark",
                reader->lines + 1);
        if (size + UTF8_MAX <= sizeof reader->line)
            size += (size_t)utf8proc_encode_char(point, (uint8_t *)reader->line + size);
    }
    reader->after_return = point == '\r';
    reader->lines++;
    return json_stringn(reader->line, size);
}

void line_reader_close(struct line_reader *reader)
{
    if (reader->encoding)
        iconv_close(reader->converter);
}
