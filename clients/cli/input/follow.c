#include "clients/cli/input/follow.h"

#include "clients/cli/drawing.h"
#include "clients/cli/input/line_reader.h"

#include <string.h>

enum { MAX_FOLLOWED_BYTES = 1024 };

struct follower {
    struct cli *cli;
    draw_lines_fn *draw;
    json_t *recent, *result;
};

static int show_recent(struct follower *follower)
{
    json_t *result = NULL;
    int error = follower->draw(follower->cli, follower->recent, &result);
    if (result) {
        json_decref(follower->result);
        follower->result = result;
    }
    return error;
}

static bool daemon_is_new(struct cli *cli)
{
    bool is_new = false;
    for (const struct slcdc_event *event; slcdc_next_event(cli->slcdc, 0, &event) > 0;)
        is_new |= event->type == SLCDC_EVENT_REDRAW;
    return is_new;
}

static int show_on_screen(struct follower *follower)
{
    struct cli *cli = follower->cli;
    int error = show_recent(follower);
    if ((!error || error == SLCDC_E_NO_SUCH_SCREEN) && daemon_is_new(cli)) {
        error = screen_choose(cli);
        if (!error)
            error = show_recent(follower);
    }
    return error ? error : screen_apply_options(cli);
}

/* The pipe may outlive the daemon, so losing that is only worth a warning. */
static int show_or_warn(struct follower *follower, bool was_away)
{
    struct cli *cli = follower->cli;
    int error = show_on_screen(follower);
    if (error && error != SLCDC_E_UNREACHABLE && error != SLCDC_E_TIMEOUT)
        die_of(cli, error);
    if (error && !was_away)
        warn_user("warning: %s", slcdc_error(cli->slcdc));
    warn_of_losses(cli, follower->result);
    return error;
}

static struct follower start_following(struct cli *cli, draw_lines_fn *draw)
{
    if (cli->arg_count)
        die(cli, EXIT_USAGE, "--follow reads standard input, and takes no text or value beside it");
    return (struct follower){cli, draw, json_array()};
}

static int finish_following(struct follower *follower, int error)
{
    json_decref(follower->recent);
    if (error)
        die_of(follower->cli, error);
    return finish_drawing(follower->cli, follower->result);
}

int follow_input(struct cli *cli, size_t line_count, draw_lines_fn *draw)
{
    struct follower follower = start_following(cli, draw);
    struct line_reader reader = {.cli = cli};
    int error = 0;
    bool is_listed = false; /* the reader's line is the last of the recent ones */
    for (enum line_stop stop = LINE_PAUSE; stop != INPUT_END;) {
        stop = line_reader_next(&reader);
        if (reader.has_new_text || (stop == LINE_FEED && !is_listed)) {
            size_t count = json_array_size(follower.recent);
            if (is_listed || count == line_count)
                json_array_remove(follower.recent, is_listed ? count - 1 : 0);
            json_array_append_new(follower.recent, line_reader_text(&reader, MAX_FOLLOWED_BYTES));
            is_listed = true;
            error = show_or_warn(&follower, error);
        }
        is_listed &= stop != LINE_FEED;
    }
    line_reader_close(&reader);
    if (!json_array_size(follower.recent))
        error = show_or_warn(&follower, true);
    return finish_following(&follower, error);
}

int follow_whole_lines(struct cli *cli, draw_lines_fn *draw)
{
    struct follower follower = start_following(cli, draw);
    struct line_reader reader = {.cli = cli};
    int error = 0;
    for (enum line_stop stop = LINE_PAUSE; stop != INPUT_END;) {
        stop = line_reader_next(&reader);
        /* A meter ends its line only when it starts the next, but no digit follows a % sign. */
        bool is_whole = stop != LINE_PAUSE || memchr(reader.line, '%', reader.size);
        if (is_whole && reader.has_text_since_end) {
            json_array_clear(follower.recent);
            json_array_append_new(follower.recent, line_reader_text(&reader, MAX_FOLLOWED_BYTES));
            error = show_or_warn(&follower, error);
        }
    }
    line_reader_close(&reader);
    if (!error && !follower.result)
        die(cli, EXIT_USAGE, "standard input ended without a value to show");
    return finish_following(&follower, error);
}
