#include "daemon/screens/input.h"

#include "daemon/server/connection.h"
#include "lib/base/clock.h"
#include "lib/base/timer.h"

#include <string.h>

enum { POLL_MS = 10 };

static bool listens(const struct screen *screen)
{
    return screen && screen->owner && screen->owner->listens;
}

static bool deliver(const struct screen *screen, const char *key, bool pressed)
{
    return listens(screen) && connection_notify(screen->owner, "input.key",
                                                json_pack("{ss sb ss}", "key", key, "pressed",
                                                          pressed, "screen", screen->name));
}

bool input_send(struct daemon *daemon, const char *key, bool pressed)
{
    sharing_settle(daemon);
    if (strcmp(key, CYCLE_KEY) != 0)
        return deliver(daemon->sharing.shown, key, pressed);
    struct screen *next = pressed ? stack_next_turn(&daemon->sharing.stack, false) : NULL;
    if (next)
        sharing_raise(next);
    sharing_settle(daemon);
    return next;
}

static void press(struct daemon *daemon, int pin)
{
    const char *key = daemon->config.buttons[pin];
    if (input_send(daemon, key, true) && strcmp(key, CYCLE_KEY) != 0)
        daemon->input.pressed_on[pin] = daemon->sharing.shown->id;
}

/* A release follows its press, even to a screen that has been covered since. */
static void release(struct daemon *daemon, int pin)
{
    const struct screen *screen = stack_find(&daemon->sharing.stack, daemon->input.pressed_on[pin]);
    deliver(screen, daemon->config.buttons[pin], false);
    daemon->input.pressed_on[pin] = 0;
    input_review(daemon);
}

static void take_reading(struct daemon *daemon, uint8_t pins, uint64_t now_ms)
{
    uint8_t changed = debouncer_take(&daemon->input.debouncer, pins, now_ms);
    for (int pin = 0; pin < 8; pin++)
        if ((changed >> pin & 1) && daemon->config.buttons[pin][0])
            (pins >> pin & 1 ? release : press)(daemon, pin);
}

/* A long waveform holds a reading for each of its milliseconds. */
void input_take_echo(struct daemon *daemon, const uint8_t *echo, size_t count)
{
    if (!echo) {
        for (int pin = 0; pin < 8; pin++)
            if (daemon->input.pressed_on[pin])
                release(daemon, pin);
        daemon->input.debouncer = (struct debouncer){0};
        return;
    }
    if (!evtimer_pending(daemon->input.poll, NULL))
        return;
    uint64_t now_ms = clock_now_ms();
    size_t step = daemon->display.port->rate_hz / 1000;
    for (size_t ago_ms = (count - 1) / step + 1; ago_ms--;)
        take_reading(daemon, echo[count - 1 - ago_ms * step], now_ms - ago_ms);
}

static bool is_wanted(const struct daemon *daemon, int pin)
{
    const char *key = daemon->config.buttons[pin];
    if (!*key || !daemon->display.open)
        return false;
    if (strcmp(key, CYCLE_KEY) == 0)
        return stack_next_turn(&daemon->sharing.stack, false);
    return daemon->input.pressed_on[pin] || listens(daemon->sharing.shown);
}

void input_review(struct daemon *daemon)
{
    struct input *input = &daemon->input;
    bool wanted = false;
    for (int pin = 0; pin < 8; pin++)
        wanted |= is_wanted(daemon, pin);
    if (wanted == (bool)evtimer_pending(input->poll, NULL))
        return;
    input->debouncer = (struct debouncer){0};
    if (wanted)
        timer_start(input->poll, POLL_MS);
    else
        evtimer_del(input->poll);
}

static void on_poll(evutil_socket_t fd, short what, void *context)
{
    struct daemon *daemon = context;
    display_poll(&daemon->display);
}

void input_start(struct daemon *daemon)
{
    daemon->input.poll = event_new(daemon->base, -1, EV_PERSIST, on_poll, daemon);
}

void input_stop(struct daemon *daemon)
{
    event_free(daemon->input.poll);
}
