#include "clients/cli/input/follow.h"

#include "clients/cli/drawing.h"
#include "clients/cli/input/line_reader.h"
#include "lib/base/clock.h"
#include "lib/base/json_fields.h"
#include "lib/picture/picture.h"

#include <ctype.h>
#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum { MAX_FOLLOWED_BYTES = 1024, MAX_KEPT_VALUES = 16 };

/* Lines are drawn as soon as the input pauses. Input that never pauses is drawn this often. */
enum { FLOOD_INTERVAL_MS = 20 };

struct follower {
    struct cli *cli;
    enum follow_mode mode;
    draw_lines_fn *draw;
    struct line_reader reader;

    json_t *recent;    /* enough lines for the tallest LCD, since a reload may add rows */
    bool is_line_open; /* the last of them is the one that is being read */
    int rows;          /* how many of them are shown */
    bool needs_drawing;
    bool must_stay_in_place; /* it is the default screen, and no new line is waiting */
    uint64_t drawn_ms;
    json_t *result; /* of the last drawing that gave one */
    int error;      /* of the last drawing */

    bool is_disconnected, has_restarted, is_closed;
};

static bool is_away(int error)
{
    return error == SLCDC_E_UNREACHABLE || error == SLCDC_E_TIMEOUT;
}

static int update_rows(struct follower *follower)
{
    int cols, rows, error = slcdc_get_size(follower->cli->slcdc, &cols, &rows);
    if (!error && follower->mode == FOLLOW_ROWS)
        follower->rows = rows;
    return error;
}

/* After a restart or a reload, a screen that is still there is drawn again at once. A screen that
 * is gone is made again by the next line, with its settings. */
static void adapt_to_daemon(struct follower *follower)
{
    struct cli *cli = follower->cli;
    json_t *state = NULL;
    if (update_rows(follower))
        return;
    if (follower->error) /* the last line came while the daemon was away */
        follower->needs_drawing = true;
    if (!follower->result)
        return;
    int error = cli_try(cli, "screen.get", NULL, &state);
    if (error == SLCDC_E_NO_SUCH_SCREEN && follower->has_restarted)
        cli->screen.needs_settings = true;
    if (!error && !follower->needs_drawing) {
        const char *name = string_at(json_object_get(state, "screen"), "name");
        follower->must_stay_in_place = strcmp(name, "default") == 0;
        follower->needs_drawing = true;
    }
    json_decref(state);
}

static void take_events(struct follower *follower)
{
    const struct slcdc_event *event;
    while (slcdc_next_event(follower->cli->slcdc, 0, &event) > 0) {
        if (event->type == SLCDC_EVENT_DISCONNECTED) {
            follower->is_disconnected = follower->has_restarted = true;
        } else if (event->type == SLCDC_EVENT_CLOSED && follower->result) {
            follower->is_closed = true;
        } else if (event->type == SLCDC_EVENT_REDRAW) {
            follower->is_disconnected = false;
            adapt_to_daemon(follower);
        }
    }
}

/* A screen that was closed, or whose time is over, must not come back. The daemon has the last word
 * on the time, because another command may have extended it. */
static void die_if_closed(struct follower *follower)
{
    struct cli *cli = follower->cli;
    bool is_time_over = cli->screen.expires_ms && clock_now_ms() >= cli->screen.expires_ms;
    if (is_time_over && cli_try(cli, "screen.get", NULL, NULL) == SLCDC_E_NO_SUCH_SCREEN)
        die(cli, EXIT_REFUSED, "the screen has closed, because --for %s has run out",
            cli->options[OPT_FOR]);
    if (follower->is_closed && cli->screen.name)
        die(cli, EXIT_REFUSED, "the screen \"%s\" was closed", json_string_value(cli->screen.name));
}

/* Takes the reference to `lines`. */
static int draw_lines(struct follower *follower, json_t *lines)
{
    json_t *result = NULL;
    int error = follower->draw(follower->cli, lines, &result);
    json_decref(lines);
    if (result) {
        json_decref(follower->result);
        follower->result = result;
    }
    return error;
}

static int draw_recent(struct follower *follower)
{
    const json_t *recent = follower->recent;
    if (follower->mode == FOLLOW_VALUE) {
        int error = 0;
        for (size_t i = 0; i < json_array_size(recent) && !error; i++)
            error = draw_lines(follower, json_pack("[O]", json_array_get(recent, i)));
        return error;
    }
    json_t *lines = json_copy(follower->recent);
    while (json_array_size(lines) > (size_t)follower->rows)
        json_array_remove(lines, 0);
    return draw_lines(follower, lines);
}

static int switch_to_default(struct cli *cli, bool in_place)
{
    json_t *params = json_pack("{ss sb}", "name", "default", "in_place", in_place);
    return cli_try(cli, "screen.switch", params, NULL);
}

/* Drawing raises the default screen, but a restart or a reload must not change the order of
 * screens. With an older daemon, which cannot draw in place, the screen waits for the next line. */
static int redraw_in_place(struct follower *follower)
{
    int error = switch_to_default(follower->cli, true);
    if (error)
        return error == SLCDC_E_PARAMS ? 0 : error;
    error = draw_recent(follower);
    return error ? error : switch_to_default(follower->cli, false);
}

/* The library brings back a screen that this run opened. A screen that it only drew on is lost in
 * a restart, unless it was saved, so the screen is chosen again. */
static int draw_on_screen(struct follower *follower)
{
    struct cli *cli = follower->cli;
    int error = follower->must_stay_in_place ? redraw_in_place(follower) : draw_recent(follower);
    bool was_lost = error == SLCDC_E_NO_SUCH_SCREEN;
    if (follower->has_restarted && follower->result && (!error || was_lost)) {
        cli->screen.is_chosen = false;
        error = was_lost ? draw_recent(follower) : screen_choose(cli);
    }
    if (error)
        return error;
    follower->has_restarted = false;
    return follower->result ? screen_apply_options(cli) : screen_discard_if_new(cli);
}

/* The pipe may outlive the daemon, so losing the daemon is only worth a warning. */
static void show(struct follower *follower)
{
    struct cli *cli = follower->cli;
    take_events(follower);
    int error = follower->is_disconnected ? update_rows(follower) : 0; /* which reconnects */
    if (!error) {
        take_events(follower);
        die_if_closed(follower);
        error = draw_on_screen(follower);
    }
    if (error && !is_away(error))
        die_of(cli, error);
    if (error && !follower->error)
        warn_user("warning: %s", slcdc_error(cli->slcdc));
    warn_of_losses(cli, follower->result);
    follower->error = error;
    follower->needs_drawing = follower->must_stay_in_place = false;
    follower->drawn_ms = clock_now_ms();
}

static bool input_is_waiting(void)
{
    return poll(&(struct pollfd){STDIN_FILENO, POLLIN}, 1, 0) > 0;
}

/* Draws what has come, and serves the daemon's events until there is more input. */
static void wait_for_input(struct follower *follower)
{
    bool is_due = clock_now_ms() - follower->drawn_ms >= FLOOD_INTERVAL_MS;
    if (!is_due && input_is_waiting())
        return;
    struct pollfd fds[] = {{STDIN_FILENO, POLLIN}, {slcdc_fd(follower->cli->slcdc), POLLIN}};
    while (!fds[0].revents) {
        if (follower->needs_drawing)
            show(follower);
        if (poll(fds, 2, -1) < 0 && errno != EINTR)
            die(follower->cli, EXIT_REFUSED, "cannot wait for input: %s", strerror(errno));
        if (fds[1].revents)
            take_events(follower);
    }
}

/* A line shows while it grows, without waiting for its end. */
static void take_text(struct follower *follower, enum line_stop stop)
{
    if (follower->reader.has_new_text || (stop == LINE_FEED && !follower->is_line_open)) {
        size_t count = json_array_size(follower->recent);
        if (follower->is_line_open)
            json_array_remove(follower->recent, count - 1);
        else if (count == MAX_ROWS)
            json_array_remove(follower->recent, 0);
        json_array_append_new(follower->recent,
                              line_reader_text(&follower->reader, MAX_FOLLOWED_BYTES));
        follower->is_line_open = follower->needs_drawing = true;
        follower->must_stay_in_place = false;
    }
    if (stop == LINE_FEED)
        follower->is_line_open = false;
}

static bool differ_only_in_digits(const char *a, const char *b)
{
    for (; *a && *b; a++, b++)
        if (*a != *b && !(isdigit((unsigned char)*a) && isdigit((unsigned char)*b)))
            return false;
    return *a == *b;
}

/* A value waits for the end of its line, because half a number is another number. A progress meter
 * ends its line only when it starts the next, so a pause after a % sign counts as an end too.
 *
 * A value that is not drawn yet is dropped only for one of the same form. Any other line might be
 * skipped, or be a word such as "blink", and then the earlier value would still show. For
 * the same reason, the last few lines are kept while the daemon is away, and drawn in turn. */
static void take_value(struct follower *follower, enum line_stop stop)
{
    const struct line_reader *reader = &follower->reader;
    if (!reader->has_text_since_end)
        return;
    if (stop == LINE_PAUSE && (!memchr(reader->line, '%', reader->size) || input_is_waiting()))
        return;
    json_t *line = line_reader_text(reader, MAX_FOLLOWED_BYTES);
    size_t count = json_array_size(follower->recent);
    const char *previous = json_string_value(json_array_get(follower->recent, count - 1));
    bool has_same_form = previous && differ_only_in_digits(previous, json_string_value(line));
    if (follower->needs_drawing && !has_same_form)
        show(follower);
    if (!follower->error)
        json_array_clear(follower->recent);
    else if (has_same_form)
        json_array_remove(follower->recent, count - 1);
    else if (count == MAX_KEPT_VALUES)
        json_array_remove(follower->recent, 0);
    json_array_append_new(follower->recent, line);
    follower->needs_drawing = true;
    follower->must_stay_in_place = false;
}

/* Empty input erases the text of an existing screen, but does not open a blank one. */
static void show_empty_input(struct follower *follower)
{
    struct cli *cli = follower->cli;
    int error = cli_try(cli, "screen.get", json_pack("{sO*}", "name", cli->screen.name), NULL);
    if (error != SLCDC_E_NO_SUCH_SCREEN && error != SLCDC_E_FORBIDDEN) {
        show(follower);
        return;
    }
    follower->result = json_pack("{si si}", "clipped", 0, "degraded", 0);
}

int follow_input(struct cli *cli, enum follow_mode mode, draw_lines_fn *draw)
{
    if (cli->arg_count)
        die(cli, EXIT_USAGE,
            "--follow reads standard input, and takes no text or value as an argument");
    struct follower follower = {cli, mode, draw, {.cli = cli}, json_array(), .rows = 1};
    int error = update_rows(&follower);
    if (error && (mode == FOLLOW_ROWS || cli->screen.name || !is_away(error)))
        die_of(cli, error);

    for (enum line_stop stop = LINE_PAUSE; stop != INPUT_END;) {
        if (stop == LINE_PAUSE)
            wait_for_input(&follower);
        stop = line_reader_next(&follower.reader);
        if (mode == FOLLOW_VALUE)
            take_value(&follower, stop);
        else
            take_text(&follower, stop);
        if (stop == LINE_FEED && !follower.drawn_ms && follower.needs_drawing)
            show(&follower); /* the first line, which opens the screen */
    }
    line_reader_close(&follower.reader);

    if (follower.needs_drawing || follower.error)
        show(&follower);
    else if (mode != FOLLOW_VALUE && !json_array_size(follower.recent))
        show_empty_input(&follower);
    json_decref(follower.recent);
    if (follower.error)
        die_of(cli, follower.error);
    if (!follower.result)
        die(cli, EXIT_USAGE, "standard input ended without a value to show");
    cli->screen.needs_settings = false; /* if it still needs them, there is no screen */
    return finish_drawing(cli, follower.result);
}
