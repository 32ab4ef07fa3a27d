#include "clients/cli/input/input.h"

#include "clients/cli/input/line_reader.h"
#include "clients/cli/output.h"

enum { MAX_INPUT_LINES = 1000, MAX_INPUT_BYTES = 16 * 1024 };

struct line_list {
    json_t *lines;
    size_t size;
    bool has_overflowed;
};

static void append(struct line_list *list, const struct line_reader *reader, size_t size)
{
    list->has_overflowed =
        json_array_size(list->lines) >= MAX_INPUT_LINES || list->size >= MAX_INPUT_BYTES;
    if (list->has_overflowed)
        return;
    list->size += size;
    json_array_append_new(list->lines, line_reader_text(reader, size));
}

/* A carriage return replaces its line, unless the input has no line feed at all: then it ends the
 * line. Only the end of the input tells, so both readings are kept. */
static json_t *read_lines(struct cli *cli)
{
    struct line_reader reader = {.cli = cli};
    struct line_list by_feeds = {json_array()}, by_returns = {json_array()};
    for (enum line_stop stop = LINE_PAUSE; stop != INPUT_END && !by_feeds.has_overflowed;) {
        stop = line_reader_next(&reader);
        if (stop == LINE_FEED || (stop == INPUT_END && reader.size))
            append(&by_feeds, &reader, reader.size);
        if (stop == LINE_RETURN || (stop == INPUT_END && reader.has_text_since_end))
            append(&by_returns, &reader, reader.has_text_since_end ? reader.size : 0);
    }
    line_reader_close(&reader);
    struct line_list list = reader.line_feeds ? by_feeds : by_returns;
    json_decref(reader.line_feeds ? by_returns.lines : by_feeds.lines);
    if (list.has_overflowed)
        warn_user("warning: standard input is left unread from line %zu on",
                  json_array_size(list.lines) + 1);
    return list.lines;
}

json_t *gather_lines(struct cli *cli)
{
    if (!cli->arg_count)
        return read_lines(cli);
    json_t *lines = json_array();
    for (int i = 0; i < cli->arg_count; i++)
        json_array_append_new(lines, decode_text(cli, cli->args[i]));
    return lines;
}
