#include "clients/cli/follow.h"

#include "clients/cli/drawing.h"
#include "clients/cli/encoding.h"
#include "clients/cli/output.h"

#include <utf8proc.h>

enum { MAX_FOLLOWED_BYTES = 1024 };

struct follower {
    struct cli *cli;
    draw_lines_fn *draw;
    json_t *recent, *result;
};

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

static int show_recent(struct follower *follower)
{
    json_decref(follower->result);
    follower->result = NULL;
    return follower->draw(follower->cli, follower->recent, &follower->result);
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

int follow_input(struct cli *cli, size_t line_count, draw_lines_fn *draw)
{
    if (cli->arg_count)
        die(cli, EXIT_USAGE, "--follow reads standard input, and takes no text and no --at-cursor");
    struct follower follower = {cli, draw, json_array()};
    struct line_reader reader = {.cli = cli};
    int error = 0;
    for (json_t *line; (line = line_reader_next(&reader));) {
        shorten(line);
        json_array_append_new(follower.recent, line);
        if (json_array_size(follower.recent) > line_count)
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
