#include "daemon/display/display.h"

#include "daemon/simulation.h"
#include "daemon/systemd.h"
#include "lib/base/clock.h"
#include "lib/base/log.h"
#include "lib/base/timer.h"

#include <stdio.h>
#include <string.h>

enum { FAULT_RETRY_MS = 250 };

static void schedule_render(struct display *display)
{
    event_active(display->render, 0, 0);
}

static void set_state(struct display *display, enum device_state state, const char *reason)
{
    if (state == display->state && strcmp(reason, display->reason) == 0)
        return;
    display->state = state;
    snprintf(display->reason, sizeof display->reason, "%s", reason);
    char news[USB_PORT_REASON_SIZE];
    if (state == DEVICE_READY)
        snprintf(news, sizeof news, "ready: %s, %u samples a second", display->port->name,
                 display->port->rate_hz);
    else
        snprintf(news, sizeof news, "%s", reason);
    log_line("%s", news);
    systemd_status(news);
}

static bool any(struct stuck_pins pins)
{
    return pins.low | pins.high;
}

static void compose(struct display *display)
{
    if (display->composed_version == display->version)
        return;
    uint64_t now_ms = clock_now_ms();
    uint64_t next_ms = display->owner.compose(display->owner.context, &display->composed, now_ms);
    display->composed_version = display->version;
    if (next_ms == NEVER)
        evtimer_del(display->animation);
    else
        timer_start(display->animation, next_ms - now_ms);
}

static enum update_kind compile(struct display *display)
{
    enum update_kind kind = display->needs_start     ? UPDATE_START
                            : display->needs_refresh ? UPDATE_REFRESH
                                                     : UPDATE_CHANGES;
    struct driver *driver = &display->driver;
    driver->wave.count = 0;
    if (display->needs_start)
        driver_start(driver, &display->config->wiring, display->port->rate_hz, &display->composed);
    else
        driver_update(driver, &display->composed);
    display->counters.updates += driver->wave.count > 0;

    if (display->needs_refresh) {
        driver_refresh(driver);
        display->counters.refreshes++;
    }
    if (kind != UPDATE_CHANGES && display->config->refresh_ms)
        timer_start(display->refresh, display->config->refresh_ms);
    if (display->needs_poll && !driver->wave.count && !display->under_way_count)
        driver_idle(driver);
    display->needs_start = display->needs_refresh = display->needs_poll = false;
    return kind;
}

static void show(struct display *display, const struct update *update)
{
    display->shown = update->picture;
    display->shown_version = update->version;
    if (display->port->board && display->state == DEVICE_READY)
        simulation_look(display->port->board, &display->config->wiring.panel, &display->shown);
    display->owner.progress(display->owner.context);
}

static void on_render(evutil_socket_t fd, short what, void *context)
{
    struct display *display = context;
    const struct waveform *wave = &display->driver.wave;
    if (display->under_way_count == USB_PORT_DEPTH ||
        (display->under_way_count && any(display->under_way[0].suspects)))
        return;
    compose(display);
    struct update update = {display->composed_version, display->composed};
    if (display->open)
        update.kind = compile(display);

    if (display->open && wave->count) {
        display->under_way[display->under_way_count++] = update;
        display->counters.samples += wave->count;
        display->port->play(display->port, wave->samples, wave->count);
    } else if (display->under_way_count) {
        struct update *last = &display->under_way[display->under_way_count - 1];
        update.kind = last->kind;
        *last = update;
    } else {
        show(display, &update);
    }
}

static void on_animation(evutil_socket_t fd, short what, void *context)
{
    display_touch(context);
}

static void on_refresh(evutil_socket_t fd, short what, void *context)
{
    struct display *display = context;
    display->needs_refresh = true;
    schedule_render(display);
}

static void on_opened(void *context)
{
    struct display *display = context;
    display->open = display->needs_start = true;
    display->needs_refresh = false;
    display->counters.opens++;
    schedule_render(display);
}

/* Only a repaint tries every pin at both levels and undoes the damage, so only a clean one ends a
 * fault. If the fault spoilt the LCD's start, that comes again too. */
static void judge_echo(struct display *display, enum update_kind kind, struct stuck_pins stuck)
{
    bool is_clean = !any(stuck), was_clean = !any(display->stuck);
    if (kind == UPDATE_START)
        display->start_was_spoilt = !is_clean;
    if (kind == UPDATE_CHANGES && !was_clean)
        return;
    if (!is_clean) {
        char reason[USB_PORT_REASON_SIZE];
        echo_explain(&display->config->wiring, stuck, reason, sizeof reason);
        display->stuck = stuck;
        set_state(display, DEVICE_FAULT, reason);
        timer_start(display->refresh, FAULT_RETRY_MS);
    } else if (display->start_was_spoilt) {
        display->needs_start = true;
        schedule_render(display);
    } else {
        display->stuck = stuck;
        set_state(display, DEVICE_READY, "");
    }
}

/* If the chip has lost some of its echo, the rest is shifted and looks like a short. That only
 * comes out when nothing more is sent, so a bad echo is judged with the last waveform under way. */
static void put_off_verdict(struct update *next, enum update_kind kind, struct stuck_pins stuck)
{
    next->suspects = stuck;
    if (kind > next->kind)
        next->kind = kind;
}

static void on_played(void *context, const uint8_t *samples, const uint8_t *echo, size_t count)
{
    struct display *display = context;
    struct update update = display->under_way[0];
    trace_add(&display->trace, samples, count, display->port->rate_hz);
    memmove(display->under_way, display->under_way + 1,
            sizeof update * (size_t)--display->under_way_count);
    if (display->composed_version != display->version || display->needs_refresh)
        schedule_render(display);
    struct stuck_pins stuck = echo_check(&display->config->wiring, samples, echo, count);
    stuck.low |= update.suspects.low;
    stuck.high |= update.suspects.high;
    if (any(stuck) && display->under_way_count) {
        put_off_verdict(display->under_way, update.kind, stuck);
        return;
    }
    judge_echo(display, update.kind, stuck);
    display->owner.echo(display->owner.context, echo, count);
    show(display, &update);
}

static void forget_port(struct display *display)
{
    display->open = false;
    display->under_way_count = 0;
    display->stuck = (struct stuck_pins){0};
    evtimer_del(display->refresh);
    display->owner.echo(display->owner.context, NULL, 0);
}

static void on_closed(void *context, enum device_state state, const char *reason)
{
    struct display *display = context;
    forget_port(display);
    set_state(display, state, reason);
    schedule_render(display);
}

static bool open_port(struct display *display)
{
    const struct config *config = display->config;
    struct usb_port_setup setup = {
        .base = event_get_base(display->render),
        .listener = {on_opened, on_played, on_closed, display},
        .rate_hz = config->sample_rate_hz,
        .outputs = wiring_outputs(&config->wiring),
        .idle_level = wiring_idle_level(&config->wiring),
    };
    display->state = DEVICE_STARTING;
    display->port = config->simulate ? simulation_port_new(&setup, config)
                                     : ft232h_port_new(&setup, &config->device);
    if (!display->port)
        log_line("cannot set up the port: out of memory or descriptors");
    return display->port;
}

bool display_start(struct display *display, struct event_base *base, const struct config *config,
                   const struct display_owner *owner)
{
    *display = (struct display){
        .config = config,
        .owner = *owner,
        .render = event_new(base, -1, 0, on_render, display),
        .animation = evtimer_new(base, on_animation, display),
        .refresh = evtimer_new(base, on_refresh, display),
        .version = 1,
    };
    return open_port(display);
}

void display_suspend(struct display *display, bool new_board)
{
    if (!new_board)
        return;
    forget_port(display);
    display->port->destroy(display->port);
    display->port = NULL;
}

bool display_resume(struct display *display)
{
    display->needs_refresh = true;
    display_touch(display);
    if (display->port)
        return true;
    if (display->trace.file && display->trace.pins != wiring_outputs(&display->config->wiring)) {
        log_line("the trace ends here: the pins have changed");
        trace_close(&display->trace);
    }
    /* The old picture does not fit the new panel. */
    compose(display);
    display->shown = display->composed;
    return open_port(display);
}

void display_stop(struct display *display)
{
    if (display->port)
        display->port->destroy(display->port);
    event_free(display->render);
    event_free(display->animation);
    event_free(display->refresh);
    driver_free(&display->driver);
    trace_close(&display->trace);
}

void display_touch(struct display *display)
{
    if (display->version++ == display->composed_version)
        schedule_render(display);
}

void display_poll(struct display *display)
{
    display->needs_poll = true;
    schedule_render(display);
}

bool display_has_reached(const struct display *display, uint64_t version)
{
    return display->state != DEVICE_STARTING && display->shown_version >= version;
}
