#include "daemon/display/display.h"

#include "lib/base/clock.h"
#include "lib/base/log.h"
#include "lib/base/timer.h"

#include <string.h>

enum { FAULT_RETRY_MS = 250, JUST_COME_NS = 100000 };

static void schedule_render(struct display *display)
{
    event_active(display->render, 0, 0);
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
    bool refreshes = display->refresher.due == REFRESH_WHOLE;
    enum update_kind kind = display->needs_start ? UPDATE_START
                            : refreshes          ? UPDATE_REFRESH
                                                 : UPDATE_CHANGES;
    struct driver *driver = &display->driver;
    driver->wave.count = 0;
    driver->found_address = display->bus.backpack;
    if (display->needs_start)
        driver_start(driver, &display->config->wiring, display->port->rate_hz, &display->composed);
    else
        driver_update(driver, &display->composed);
    display->counters.updates += driver->wave.count > 0;
    if (driver->wave.count && !display->needs_start)
        refresher_played_change(&display->refresher);

    if (refreshes) {
        driver_refresh(driver);
        display->counters.refreshes++;
    }
    if (kind != UPDATE_CHANGES)
        refresher_played_whole(&display->refresher);
    display->needs_start = false;
    return kind;
}

static void compile_slice(struct display *display)
{
    display->driver.wave.count = 0;
    bool was_last = driver_refresh_slice(&display->driver);
    display->counters.refreshes += was_last;
    refresher_played_slice(&display->refresher, was_last);
}

/* A change never waits for two slices. In a flood one is always waiting, so a slice may pass one
 * that has only just come. */
static bool is_slice_next(const struct display *display)
{
    enum refresh_due due = display->refresher.due;
    if (display->needs_start || (display->under_way_count && display->under_way[0].is_slice))
        return false;
    return due == REFRESH_SLICE ||
           (due == REFRESH_SLICE_IF_FREE && (display->composed_version == display->version ||
                                             clock_now_ns() < display->touched_ns + JUST_COME_NS));
}

static bool has_more_to_play(const struct display *display)
{
    return display->composed_version != display->version || display->refresher.due ||
           bus_needs_port(&display->bus);
}

static void show(struct display *display, const struct update *update)
{
    display->shown = update->picture;
    display->shown_version = update->version;
    if (display->health.state == DEVICE_READY)
        display->owner.read_back(display->owner.context, &display->shown);
    picture_conceal(&display->shown, &update->picture.lcd);
    poller_review(&display->poller);
    display->owner.progress(display->owner.context);
}

static void on_render(evutil_socket_t fd, short what, void *context)
{
    struct display *display = context;
    struct waveform *wave = &display->driver.wave;
    if (display->under_way_count == USB_PORT_DEPTH || health_is_in_doubt(&display->health))
        return;
    if (bus_needs_port(&display->bus)) {
        if (!display->under_way_count && !display->bus.is_playing)
            bus_play(&display->bus, display->port, wave);
        return;
    }
    bool is_slice = is_slice_next(display);
    if (!is_slice)
        compose(display);
    struct update update = {display->composed_version, display->composed, .is_slice = is_slice};
    if (is_slice)
        compile_slice(display);
    else if (display->open)
        update.kind = compile(display);
    if (display->open)
        update.spans = poller_add_samples(&display->poller, wave, display->under_way_count);
    if (is_slice && has_more_to_play(display))
        schedule_render(display);

    if (display->open && wave->count) {
        display->under_way[display->under_way_count++] = update;
        display->counters.samples += wave->count;
        display->port->play(display->port, wave->samples, wave->count);
    } else if (display->under_way_count) {
        struct update *last = &display->under_way[display->under_way_count - 1];
        last->version = update.version;
        last->picture = update.picture;
    } else {
        show(display, &update);
    }
}

static void on_animation(evutil_socket_t fd, short what, void *context)
{
    display_touch(context);
}

static void on_opened(void *context)
{
    struct display *display = context;
    display->open = display->needs_start = true;
    refresher_pause(&display->refresher);
    display->counters.opens++;
    display->driver.wave.rate_hz = display->port->rate_hz;
    display->driver.wave.level = wiring_idle_level(&display->config->wiring);
    bus_port_opened(&display->bus);
    poller_port_opened(&display->poller, display->port->rate_hz);
    schedule_render(display);
}

/* Only the echo shows an acknowledge, so that is what is traced. */
static void take_scan(struct display *display, const uint8_t *echo, size_t count)
{
    trace_add(&display->trace, echo, count, display->port->rate_hz);
    display->needs_start |= bus_take_echo(&display->bus, echo, count);
    schedule_render(display);
}

static void on_played(void *context, const uint8_t *samples, const uint8_t *echo, size_t count)
{
    struct display *display = context;
    if (display->bus.is_playing) {
        take_scan(display, echo, count);
        return;
    }
    const struct wiring *wiring = &display->config->wiring;
    struct update update = display->under_way[0];
    trace_add(&display->trace, samples, count, display->port->rate_hz);
    memmove(display->under_way, display->under_way + 1,
            sizeof update * (size_t)--display->under_way_count);
    if (has_more_to_play(display))
        schedule_render(display);
    poller_take_echo(&display->poller, &update.spans, echo, count);
    struct stuck_pins stuck = echo_check(wiring, display->port->rate_hz, samples, echo, count);
    enum verdict verdict =
        health_judge(&display->health, wiring, update.kind, stuck, !display->under_way_count);
    if (verdict == VERDICT_PUT_OFF)
        return;
    if (verdict == VERDICT_REFRESH_SOON)
        refresher_demand_in(&display->refresher, FAULT_RETRY_MS);
    if (verdict == VERDICT_START_AGAIN) {
        display->needs_start = true;
        schedule_render(display);
    }
    show(display, &update);
}

static void forget_port(struct display *display)
{
    display->open = false;
    display->under_way_count = 0;
    refresher_pause(&display->refresher);
    bus_port_closed(&display->bus);
    poller_port_closed(&display->poller);
}

static void on_closed(void *context, enum device_state state, const char *reason)
{
    struct display *display = context;
    forget_port(display);
    health_port_closed(&display->health, state, reason);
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
    health_port_replaced(&display->health);
    display->port = display->owner.new_port(display->owner.context, &setup);
    if (!display->port)
        log_line("cannot set up the port: out of memory or descriptors");
    return display->port;
}

bool display_start(struct display *display, struct event_base *base, const struct config *config,
                   const struct display_owner *owner, const struct key_listener *keys)
{
    *display = (struct display){
        .config = config,
        .owner = *owner,
        .health = {.missing_part = display->bus.trouble,
                   .changed = owner->health_changed,
                   .context = owner->context},
        .render = event_new(base, -1, 0, on_render, display),
        .animation = evtimer_new(base, on_animation, display),
        .version = 1,
    };
    refresher_start(&display->refresher, &config->refresh_ms, display->render);
    bus_start(&display->bus, &config->wiring, display->render);
    if (poller_start(&display->poller, config, keys, display->render))
        return open_port(display);
    log_line("cannot set up a timer: out of descriptors");
    return false;
}

void display_suspend(struct display *display, bool new_board)
{
    poller_release(&display->poller);
    if (!new_board)
        return;
    forget_port(display);
    display->port->destroy(display->port);
    display->port = NULL;
}

bool display_resume(struct display *display)
{
    refresher_demand(&display->refresher);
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
    picture_conceal(&display->shown, &display->composed.lcd);
    return open_port(display);
}

void display_stop(struct display *display)
{
    if (display->port)
        display->port->destroy(display->port);
    bus_stop(&display->bus);
    poller_stop(&display->poller);
    event_free(display->render);
    event_free(display->animation);
    refresher_stop(&display->refresher);
    driver_free(&display->driver);
    trace_close(&display->trace);
}

void display_touch(struct display *display)
{
    display->touched_ns = clock_now_ns();
    if (display->version++ == display->composed_version)
        schedule_render(display);
}

void display_survey_bus(struct display *display)
{
    if (display->open)
        bus_survey(&display->bus);
    display_touch(display);
}

void display_review_keys(struct display *display)
{
    poller_review(&display->poller);
}

bool display_has_reached(const struct display *display, uint64_t version)
{
    return display->health.state != DEVICE_STARTING && display->shown_version >= version;
}
