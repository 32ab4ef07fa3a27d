/* key_wait.c: waiting for key presses, within the time of --for. */
#include "clients/cli/commands/commands.h"

#include "clients/cli/arguments.h"
#include "lib/base/clock.h"
#include "lib/base/json_fields.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

struct key_wait key_wait_start(struct cli *cli)
{
    struct key_wait wait = {cli};
    if (cli->options[OPT_FOR])
        wait.deadline_ms =
            clock_now_ms() + (uint64_t)(parse_expiry_s(cli, cli->options[OPT_FOR]) * 1000);
    return wait;
}

/* False if none of the events that have come ends the wait. */
static bool take_events(struct key_wait *wait, enum wait_end *end)
{
    const struct slcdc_event *event;
    int count;
    while ((count = slcdc_next_event(wait->cli->slcdc, 0, &event)) > 0) {
        wait->key = event->key;
        if (event->type == SLCDC_EVENT_DISCONNECTED)
            warn_user("warning: lost the connection to the daemon; waiting for it to return");
        if (event->type == SLCDC_EVENT_KEY && event->pressed)
            *end = WAIT_KEY;
        else if (event->type == SLCDC_EVENT_REDRAW)
            *end = WAIT_REDRAW;
        else if (event->type == SLCDC_EVENT_CLOSED)
            *end = WAIT_CLOSED;
        else
            continue;
        return true;
    }
    if (count < 0)
        die_of(wait->cli, count);
    return false;
}

enum wait_end key_wait_next(struct key_wait *wait)
{
    struct pollfd fds[] = {{.fd = STDOUT_FILENO},
                           {.fd = slcdc_fd(wait->cli->slcdc), .events = POLLIN}};
    if (fds[1].fd < 0)
        die_of(wait->cli, fds[1].fd);
    for (enum wait_end end; !fds[0].revents;) {
        uint64_t now_ms = clock_now_ms();
        if (wait->deadline_ms && now_ms >= wait->deadline_ms)
            return WAIT_TIME_UP;
        if (take_events(wait, &end))
            return end;
        if (poll(fds, 2, wait->deadline_ms ? (int)(wait->deadline_ms - now_ms) : -1) < 0 &&
            errno != EINTR)
            die(wait->cli, EXIT_REFUSED, "cannot wait for the daemon: %s", strerror(errno));
    }
    return WAIT_NO_READER;
}

bool board_has_key(const json_t *status, const char *key)
{
    size_t i;
    const json_t *name;
    json_array_foreach(json_object_get(status, "keys"), i, name)
        if (strcmp(json_string_value(name), key) == 0)
            return true;
    return false;
}

void warn_of_no_keys(const json_t *status, const char *missing)
{
    const char *reason = string_at(json_object_get(status, "device"), "reason");
    if (json_is_true(json_object_get(status, "watched")))
        return;
    if (*reason)
        warn_user("warning: no key can be pressed while the device is away: %s", reason);
    else if (missing)
        warn_user("warning: the board has no %s; use slcdc-client watch or slcdc-client key, or "
                  "add buttons, a knob or a keypad to slcdcd.conf",
                  missing);
}
