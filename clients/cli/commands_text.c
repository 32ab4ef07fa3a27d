#include "clients/cli/commands_text.h"

#include "clients/cli/arguments.h"
#include "clients/cli/calls.h"
#include "clients/cli/drawing.h"
#include "clients/cli/encoding.h"
#include "clients/cli/output.h"
#include "lib/base/json_fields.h"

#include <utf8proc.h>

enum { MAX_INPUT_LINES = 1000, MAX_FOLLOWED_BYTES = 1024, MAX_INPUT_BYTES = 16 * 1024 };

/* The arguments, or else standard input as far as it could matter. */
static json_t *gather_lines(struct cli *cli)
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

/* Takes the reference to `lines`. */
static json_t *join_lines(json_t *lines, const char *separator)
{
    json_t *text = json_string("");
    for (size_t i = 0; i < json_array_size(lines); i++) {
        json_t *longer = json_sprintf("%s%s%s", json_string_value(text), i ? separator : "",
                                      json_string_value(json_array_get(lines, i)));
        json_decref(text);
        text = longer;
    }
    json_decref(lines);
    return text;
}

/* Takes the reference to `string`. */
static json_t *styled(const struct cli *cli, json_t *string)
{
    return cli->options[OPT_BLINK] ? json_pack("[{so sb}]", "text", string, "blink", true) : string;
}

/* Takes the reference to `lines`. */
static json_t *write_params(struct cli *cli, json_t *lines)
{
    json_t *params = params_of(cli, PLACE | TAKES(ALIGN));
    if (cli->options[OPT_ROW] || cli->options[OPT_COL] || cli->options[OPT_AT_CURSOR]) {
        json_object_set_new(params, "text", styled(cli, join_lines(lines, "\n")));
        return params;
    }
    for (size_t i = 0; i < json_array_size(lines); i++)
        json_array_set_new(lines, i, styled(cli, json_incref(json_array_get(lines, i))));
    json_object_set_new(params, "lines", lines);
    return params;
}

/* Cuts between two characters. Jansson has checked that the line is UTF-8. */
static void shorten(json_t *line)
{
    const char *text = json_string_value(line);
    if (json_string_length(line) <= MAX_FOLLOWED_BYTES)
        return;
    size_t size = MAX_FOLLOWED_BYTES;
    for (int32_t point; utf8proc_iterate((const uint8_t *)text + size, -1, &point) < 0;)
        size--;
    json_string_setn(line, text, size);
}

struct follower {
    struct cli *cli;
    bool in_place; /* each line takes over the rest of one row */
    size_t rows;
    json_t *recent, *result;
};

/* A frame has no results, so the write is repeated for its own. */
static int show_recent(struct follower *follower)
{
    struct cli *cli = follower->cli;
    json_t *params = write_params(cli, json_copy(follower->recent));
    int error = 0;
    if (follower->in_place) {
        json_t *erase = json_pack("{si so}", "row", 0, "text", json_sprintf("%40s", ""));
        json_object_update_new(erase, params_of(cli, PLACE));
        slcdc_begin(cli->slcdc);
        cli_try(cli, "lcd.write", erase, NULL);
        cli_try(cli, "lcd.write", json_incref(params), NULL);
        error = slcdc_commit(cli->slcdc);
    }
    json_decref(follower->result);
    follower->result = NULL;
    if (!error)
        error = cli_try(cli, "lcd.write", json_incref(params), &follower->result);
    json_decref(params);
    return error;
}

static bool daemon_is_new(struct cli *cli)
{
    bool is_new = false;
    for (const struct slcdc_event *event; slcdc_next_event(cli->slcdc, 0, &event) > 0;)
        is_new |= event->type == SLCDC_EVENT_REDRAW;
    return is_new;
}

/* The pipe may outlive the daemon, so losing that is only worth a warning. */
static int show_or_warn(struct follower *follower, bool was_away)
{
    struct cli *cli = follower->cli;
    int error = show_recent(follower);
    if ((!error || error == SLCDC_E_NO_SUCH_SCREEN) && daemon_is_new(cli)) {
        screen_choose(cli);
        error = show_recent(follower);
    }
    if (error && error != SLCDC_E_UNREACHABLE && error != SLCDC_E_TIMEOUT)
        die_of(cli, error);
    if (error && !was_away)
        warn_user("warning: %s", slcdc_error(cli->slcdc));
    if (!error)
        screen_keep(cli);
    warn_of_losses(cli, follower->result);
    return error;
}

static int follow(struct cli *cli)
{
    if (cli->arg_count || cli->options[OPT_AT_CURSOR])
        die(cli, EXIT_USAGE, "--follow reads standard input, and takes no text and no --at-cursor");
    struct follower follower = {cli, cli->options[OPT_ROW] || cli->options[OPT_COL], 1,
                                json_array()};
    json_t *status = cli_call(cli, "daemon.status", NULL);
    if (!follower.in_place)
        follower.rows = (size_t)integer_at(json_object_get(status, "lcd"), "rows");
    json_decref(status);

    struct line_reader reader = {.cli = cli};
    int error = 0;
    for (json_t *line; (line = line_reader_next(&reader));) {
        shorten(line);
        json_array_append_new(follower.recent, line);
        if (json_array_size(follower.recent) > follower.rows)
            json_array_remove(follower.recent, 0);
        error = show_or_warn(&follower, error);
    }
    if (!reader.lines)
        error = show_or_warn(&follower, true);
    line_reader_close(&reader);
    json_decref(follower.recent);
    if (error)
        die_of(cli, error);
    return finish_drawing(cli, follower.result);
}

int run_write(struct cli *cli)
{
    if (cli->options[OPT_FOLLOW])
        return follow(cli);
    return cli_draw(cli, "lcd.write", write_params(cli, gather_lines(cli)));
}

static int run_marquee(struct cli *cli)
{
    json_t *params = params_of(cli, PLACE | TAKES(WIDTH) | TAKES(SPEED));
    json_object_set_new(params, "text", styled(cli, join_lines(gather_lines(cli), " ")));
    return cli_draw(cli, "lcd.marquee", params);
}

static int run_clear(struct cli *cli)
{
    return cli_draw(cli, "lcd.clear", NULL);
}

const struct command text_commands[] = {
    {"write", "[ROW]...", "show text: an argument is a row; with none, read standard input",
     run_write, 0, ANY_NUMBER,
     DRAWS | PLACE | TAKES(AT_CURSOR) | TAKES(ALIGN) | TAKES(BLINK) | TAKES(FOLLOW)},
    {"marquee", "[TEXT]...", "scroll text through a row", run_marquee, 0, ANY_NUMBER,
     DRAWS | PLACE | TAKES(WIDTH) | TAKES(SPEED) | TAKES(BLINK)},
    {"clear", "", "erase the text", run_clear, 0, 0, DRAWS},
    {0},
};
