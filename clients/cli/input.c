#include "clients/cli/input.h"

#include "clients/cli/encoding.h"
#include "clients/cli/output.h"

enum { MAX_INPUT_LINES = 1000, MAX_INPUT_BYTES = 16 * 1024 };

json_t *gather_lines(struct cli *cli)
{
    json_t *lines = json_array(), *line;
    for (int i = 0; i < cli->arg_count; i++)
        json_array_append_new(lines, decode_argument(cli, cli->args[i]));
    if (cli->arg_count)
        return lines;
    struct line_reader reader = {.cli = cli};
    for (size_t size = 0; (line = line_reader_next(&reader));) {
        if (reader.lines > MAX_INPUT_LINES || size >= MAX_INPUT_BYTES) {
            warn_user("warning: standard input is left unread from line %d on", reader.lines);
            json_decref(line);
            break;
        }
        size += json_string_length(line);
        json_array_append_new(lines, line);
    }
    line_reader_close(&reader);
    return lines;
}
