#include "clients/cli/input/line_reader.h"

#include <errno.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>
#include <utf8proc.h>

/* What the decoding functions return besides code points and EOF. */
enum { PAUSE = -2, INCOMPLETE = -3, INVALID = -4 };

/* Enough for a character in any encoding. iconv() works through all the input that it is given,
 * even if there is room for only one character of output. */
enum { MAX_CHARACTER_SIZE = 8 };

enum { MAX_INPUT_LINES = 1000, MAX_INPUT_BYTES = 16 * 1024 };

static bool read_more(struct line_reader *reader)
{
    reader->raw_end -= reader->raw_start;
    memmove(reader->raw, reader->raw + reader->raw_start, reader->raw_end);
    reader->raw_start = 0;
    if (reader->ended)
        return false;
    ssize_t size =
        read(STDIN_FILENO, reader->raw + reader->raw_end, sizeof reader->raw - reader->raw_end);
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
        size_t size, unit_size;
    } marks[] = {
        {UTF8_MARK, "UTF-8", 3, 1},         {"\xFF\xFE\0\0", "UTF-32LE", 4, 4},
        {"\0\0\xFE\xFF", "UTF-32BE", 4, 4}, {"\xFF\xFE", "UTF-16LE", 2, 2},
        {"\xFE\xFF", "UTF-16BE", 2, 2},
    };
    for (size_t i = 0; i < sizeof marks / sizeof *marks && !reader->encoding; i++) {
        if (starts_with(reader, marks[i].mark, marks[i].size)) {
            reader->encoding = marks[i].encoding;
            reader->raw_start = marks[i].size;
            reader->unit_size = marks[i].unit_size;
        }
    }
    if (!reader->encoding) {
        reader->encoding = locale_encoding();
        reader->unit_size = 1;
    }
    reader->is_utf8 = strcmp(reader->encoding, "UTF-8") == 0;
    reader->converter = iconv_open("UTF-32BE", reader->encoding);
    if ((intptr_t)reader->converter == -1)
        die(reader->cli, EXIT_REFUSED, "cannot read %s; " ENCODING_ADVICE, reader->encoding);
}

/* Takes a code point from the next `size` raw bytes, or returns INCOMPLETE or INVALID. */
static int32_t decode(struct line_reader *reader, size_t size)
{
    unsigned char point[4];
    char *from = reader->raw + reader->raw_start, *to = (char *)point;
    size_t room = sizeof point;
    bool failed = iconv(reader->converter, &from, &size, &to, &room) == (size_t)-1;
    reader->raw_start = (size_t)(from - reader->raw);
    if (!room)
        return point[1] << 16 | point[2] << 8 | point[3];
    return failed && errno == EILSEQ ? INVALID : INCOMPLETE;
}

/* The same for all the raw bytes. Valid UTF-8 does not need iconv(), which is slow per call. */
static int32_t decode_next(struct line_reader *reader)
{
    size_t size = MIN(reader->raw_end - reader->raw_start, MAX_CHARACTER_SIZE);
    if (reader->is_utf8 && size) {
        int32_t point;
        const uint8_t *bytes = (const uint8_t *)reader->raw + reader->raw_start;
        utf8proc_ssize_t used = utf8proc_iterate(bytes, (utf8proc_ssize_t)size, &point);
        if (used > 0) {
            reader->raw_start += (size_t)used;
            return point;
        }
    }
    return decode(reader, size);
}

/* Skips the bytes of an invalid character. Returns true if they were the start of a valid one,
 * which the end of the line cut off. */
static bool skip_invalid(struct line_reader *reader)
{
    size_t size = 0, unit = reader->unit_size, left = reader->raw_end - reader->raw_start;
    while (size + unit < left && decode(reader, size + unit) == INCOMPLETE)
        size += unit;
    char next = reader->raw[reader->raw_start + size];
    reader->raw_start += size ? size : MIN(unit, left);
    return size && unit == 1 && (next == '\n' || next == '\r');
}

static void warn_of_cut(struct line_reader *reader)
{
    if (!reader->has_warned_of_cut)
        warn_user("warning: line %d of standard input " CUT_CHARACTER_WARNING,
                  reader->line_feeds + 1, reader->encoding);
    reader->has_warned_of_cut = true;
}

static int32_t stand_in(struct line_reader *reader, bool is_nul)
{
    char fault[160] = "has a NUL byte; UTF-16 needs a byte-order mark";
    if (!is_nul)
        snprintf(fault, sizeof fault, "is not valid %s; " ENCODING_ADVICE, reader->encoding);
    if (!reader->cli->options[OPT_FOLLOW])
        die(reader->cli, EXIT_USAGE, "line %d of standard input %s", reader->line_feeds + 1, fault);
    if (!reader->has_warned_of_bad_text)
        warn_user("warning: line %d of standard input %s", reader->line_feeds + 1, fault);
    reader->has_warned_of_bad_text = true;
    return '?';
}

/* Adds the raw bytes from `start` up to the next unread one to the original line. */
static void add_to_original(struct line_reader *reader, size_t start)
{
    size_t size = reader->raw_start - start;
    if (reader->has_returned)
        reader->original_size = 0;
    reader->has_returned = false;
    if (reader->original_size + size > sizeof reader->original)
        return;
    memcpy(reader->original + reader->original_size, reader->raw + start, size);
    reader->original_size += size;
}

/* Returns the next code point and sets `*start` to its offset in `raw`; or returns EOF. Before
 * each read it returns PAUSE once, so that the caller can act on what has come. */
static int32_t next_character(struct line_reader *reader, size_t *start)
{
    for (;;) {
        *start = reader->raw_start;
        int32_t point = decode_next(reader);
        if (point >= 0)
            return point ? point : stand_in(reader, true);
        if (point == INVALID) {
            if (!skip_invalid(reader))
                return stand_in(reader, false);
            add_to_original(reader, *start);
            warn_of_cut(reader);
            continue;
        }
        reader->may_read = !reader->may_read;
        if (reader->may_read)
            return PAUSE;
        if (read_more(reader))
            continue;
        if (reader->raw_end) {
            reader->raw_start = reader->raw_end;
            add_to_original(reader, 0);
            warn_of_cut(reader);
        }
        return EOF;
    }
}

/* The start of the character that the byte at `offset` is part of. */
static size_t character_start(const struct line_reader *reader, size_t offset)
{
    while (offset && (reader->line[offset] & 0xC0) == 0x80)
        offset--;
    return offset;
}

/* A backspace is obeyed, since spinners and the bold of man pages would be garbled otherwise. */
static void put(struct line_reader *reader, int32_t point)
{
    if (point == '\b') {
        reader->cursor = reader->cursor ? character_start(reader, reader->cursor - 1) : 0;
    } else if (reader->cursor + UTF8_MAX <= sizeof reader->line) {
        uint8_t *end = (uint8_t *)reader->line + reader->cursor;
        reader->size = reader->cursor += (size_t)utf8proc_encode_char(point, end);
        reader->has_new_text = true;
    }
}

static enum line_stop read_to_stop(struct line_reader *reader)
{
    for (;;) {
        size_t start;
        int32_t point = next_character(reader, &start);
        if (point == EOF || point == PAUSE)
            return point == EOF ? INPUT_END : LINE_PAUSE;
        if (!escape_filter_passes(&reader->escapes, point))
            continue;
        if (point == '\n' || point == '\r') {
            reader->cursor = 0;
            reader->has_returned = true;
            reader->line_feeds += point == '\n';
            return point == '\n' ? LINE_FEED : LINE_RETURN;
        }
        put(reader, point);
        add_to_original(reader, start);
    }
}

enum line_stop line_reader_next(struct line_reader *reader)
{
    if (!reader->encoding)
        choose_encoding(reader);
    if (reader->last_stop == LINE_FEED)
        reader->size = reader->original_size = 0;
    if (reader->last_stop != LINE_PAUSE)
        reader->has_text_since_end = false;
    reader->has_new_text = false;
    reader->last_stop = read_to_stop(reader);
    reader->has_text_since_end |= reader->has_new_text;
    return reader->last_stop;
}

json_t *line_reader_text(const struct line_reader *reader, size_t max_size)
{
    return json_stringn(reader->line, reader->size <= max_size ? reader->size
                                                               : character_start(reader, max_size));
}

void line_reader_close(struct line_reader *reader)
{
    if (reader->encoding)
        iconv_close(reader->converter);
}

struct line_list {
    json_t *lines, *originals;
    size_t size;
    bool has_overflowed;
};

static void append(struct line_list *list, const struct line_reader *reader, bool is_empty)
{
    list->has_overflowed =
        json_array_size(list->lines) >= MAX_INPUT_LINES || list->size >= MAX_INPUT_BYTES;
    if (list->has_overflowed)
        return;
    size_t size = is_empty ? 0 : reader->size;
    list->size += size;
    json_array_append_new(list->lines, line_reader_text(reader, size));
    json_t *original = json_null();
    if (reader->unit_size == 1)
        original = json_stringn_nocheck(reader->original, is_empty ? 0 : reader->original_size);
    json_array_append_new(list->originals, original);
}

/* A carriage return replaces its line, unless the input has no line feed at all: then it ends the
 * line. Only the end of the input tells which it is, so the lines are collected both ways. */
static struct line_list read_lines(struct cli *cli)
{
    struct line_reader reader = {.cli = cli};
    struct line_list by_feeds = {json_array(), json_array()};
    struct line_list by_returns = {json_array(), json_array()};
    for (enum line_stop stop = LINE_PAUSE; stop != INPUT_END && !by_feeds.has_overflowed;) {
        stop = line_reader_next(&reader);
        if (stop == LINE_FEED || (stop == INPUT_END && reader.size))
            append(&by_feeds, &reader, false);
        if (stop == LINE_RETURN || (stop == INPUT_END && reader.has_text_since_end))
            append(&by_returns, &reader, !reader.has_text_since_end);
    }
    line_reader_close(&reader);
    struct line_list list = reader.line_feeds ? by_feeds : by_returns;
    struct line_list unused = reader.line_feeds ? by_returns : by_feeds;
    json_decref(unused.lines);
    json_decref(unused.originals);
    if (list.has_overflowed)
        warn_user("warning: standard input is too long, so it is left unread from line %zu on",
                  json_array_size(list.lines) + 1);
    return list;
}

json_t *gather_original_lines(struct cli *cli, json_t **originals)
{
    if (!cli->arg_count) {
        if (cli->has_read_input)
            die(cli, EXIT_USAGE,
                "only one command can read standard input; give %s its text as an argument",
                cli->command_name);
        cli->has_read_input = true;
        struct line_list list = read_lines(cli);
        *originals = list.originals;
        return list.lines;
    }
    json_t *lines = json_array();
    *originals = json_array();
    for (int i = 0; i < cli->arg_count; i++) {
        json_array_append_new(lines, decode_text(cli, cli->args[i]));
        json_array_append_new(*originals, json_string_nocheck(cli->args[i]));
    }
    return lines;
}

json_t *gather_lines(struct cli *cli)
{
    json_t *originals, *lines = gather_original_lines(cli, &originals);
    json_decref(originals);
    return lines;
}
