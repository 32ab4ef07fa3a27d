#include "daemon/buttons.h"

#include "lib/base/clock.h"
#include "lib/base/timer.h"

enum { POLL_MS = 10 };

static void report(struct buttons *buttons, int pin, bool pressed)
{
    const char *key = buttons->service->config.buttons[pin];
    if (*key)
        keys_take(&buttons->service->keys, pin, key, pressed);
    if (!pressed)
        buttons_review(buttons);
}

static void take_reading(struct buttons *buttons, uint8_t pins, uint64_t now_ms)
{
    uint8_t changed = debouncer_take(&buttons->debouncer, pins, now_ms);
    for (int pin = 0; pin < 8; pin++)
        if (changed >> pin & 1)
            report(buttons, pin, !(pins >> pin & 1));
}

/* A long waveform holds a reading for each of its milliseconds. */
void buttons_take_echo(struct buttons *buttons, const uint8_t *echo, size_t count)
{
    if (!echo) {
        for (int pin = 0; pin < 8; pin++)
            report(buttons, pin, false);
        buttons->debouncer = (struct debouncer){0};
        return;
    }
    if (!evtimer_pending(buttons->poll, NULL))
        return;
    uint64_t now_ms = clock_now_ms();
    size_t step = buttons->service->display.port->rate_hz / 1000;
    for (size_t ago_ms = (count - 1) / step + 1; ago_ms--;)
        take_reading(buttons, echo[count - 1 - ago_ms * step], now_ms - ago_ms);
}

void buttons_review(struct buttons *buttons)
{
    const struct service *service = buttons->service;
    bool wanted = false;
    for (int pin = 0; pin < 8 && service->display.open; pin++) {
        const char *key = service->config.buttons[pin];
        wanted |= *key && keys_want(&service->keys, pin, key);
    }
    if (wanted == (bool)evtimer_pending(buttons->poll, NULL))
        return;
    buttons->debouncer = (struct debouncer){0};
    if (wanted)
        timer_start(buttons->poll, POLL_MS);
    else
        evtimer_del(buttons->poll);
}

static void on_poll(evutil_socket_t fd, short what, void *context)
{
    struct buttons *buttons = context;
    display_poll(&buttons->service->display);
}

void buttons_start(struct buttons *buttons, struct event_base *base, struct service *service)
{
    *buttons = (struct buttons){service, .poll = event_new(base, -1, EV_PERSIST, on_poll, buttons)};
}

void buttons_stop(struct buttons *buttons)
{
    event_free(buttons->poll);
}
