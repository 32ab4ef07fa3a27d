#include "daemon/display/display.h"

#include "lib/base/clock.h"
#include "lib/base/log.h"
#include "lib/base/timer.h"

#include <string.h>

enum { FAULT_RETRY_MS = 250, NEW_CHANGE_NS = 100000 };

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

/* Compiles the composed picture into the driver's waveform. A new port, or a new backpack, needs
 * the displays initialised; otherwise only the changes are sent. A whole refresh that is due
 * follows in the same waveform. */
static enum update_kind compile_picture(struct display *display)
{
    struct driver *driver = &display->driver;
    enum update_kind kind = UPDATE_CHANGES;
    driver->wave.count = 0;
    if (display->needs_start) {
        kind = UPDATE_START;
        display->needs_start = false;
        driver->found_address = display->bus.backpack;
        driver_start(driver, &display->config->wiring, display->port->rate_hz, &display->composed);
    } else {
        driver_update(driver, &display->composed);
        if (driver->wave.count)
            refresher_played_change(&display->refresher);
    }
    if (driver->wave.count)
        display->counters.updates++;

    if (display->refresher.due == REFRESH_WHOLE) {
        driver_refresh(driver);
        display->counters.refreshes++;
        if (kind == UPDATE_CHANGES)
            kind = UPDATE_REFRESH;
    }
    if (kind != UPDATE_CHANGES)
        refresher_played_whole(&display->refresher);
    return kind;
}

static void compile_slice(struct display *display)
{
    display->driver.wave.count = 0;
    bool was_last = driver_refresh_slice(&display->driver);
    if (was_last)
        display->counters.refreshes++;
    refresher_played_slice(&display->refresher, was_last);
}

static bool has_pending_change(const struct display *display)
{
    return display->composed_version != display->version;
}

/* Whether a slice of the refresh goes next, rather than the picture. Two slices are never under way
 * together, so a change waits for one at most. An overdue slice goes first. Any other slice yields
 * to a pending change, unless that change is under 100 µs old: under constant updates a change is
 * always pending, and the refresh would starve. */
static bool is_slice_next(const struct display *display)
{
    bool has_slice_under_way = display->under_way_count && display->under_way[0].is_slice;
    if (display->needs_start || has_slice_under_way)
        return false;
    if (display->refresher.due == REFRESH_SLICE)
        return true;
    if (display->refresher.due != REFRESH_SLICE_IF_FREE)
        return false;
    return !has_pending_change(display) || clock_now_ns() < display->touched_ns + NEW_CHANGE_NS;
}

static bool has_more_to_play(const struct display *display)
{
    return has_pending_change(display) || display->refresher.due || bus_needs_port(&display->bus);
}

/* Records that `picture` is on the glass, or will be when the device returns. */
static void show(struct display *display, uint64_t version, const struct picture *picture)
{
    display->shown = *picture;
    display->shown_version = version;
    if (display->health.state == DEVICE_READY)
        display->owner.read_back(display->owner.context, &display->shown);
    picture_conceal(&display->shown, &picture->lcd);
    poller_review(&display->poller);
    display->owner.progress(display->owner.context);
}

/* Plays the driver's waveform, after the inputs have added their samples to it. If it is empty, the
 * picture is shown as soon as the waveforms before it have ended. */
static void play(struct display *display, enum update_kind kind, bool is_slice)
{
    struct waveform *wave = &display->driver.wave;
    struct update update = {
        .version = display->composed_version,
        .picture = display->composed,
        .kind = kind,
        .spans = poller_add_samples(&display->poller, wave, display->under_way_count),
        .is_slice = is_slice,
    };
    if (wave->count) {
        display->under_way[display->under_way_count++] = update;
        display->counters.samples += wave->count;
        display->port->play(display->port, wave->samples, wave->count);
    } else if (display->under_way_count) {
        struct update *last = &display->under_way[display->under_way_count - 1];
        last->version = update.version;
        last->picture = update.picture;
    } else {
        show(display, update.version, &update.picture);
    }
}

/* A scan of the I²C bus needs the port to itself. */
static void render_scan(struct display *display)
{
    if (!display->under_way_count && !display->bus.is_playing)
        bus_play(&display->bus, display->port, &display->driver.wave);
}

static void render_slice(struct display *display)
{
    compile_slice(display);
    play(display, UPDATE_CHANGES, true);
    if (has_more_to_play(display))
        schedule_render(display);
}

static void render_picture(struct display *display)
{
    compose(display);
    if (display->open)
        play(display, compile_picture(display), false);
    else
        show(display, display->composed_version, &display->composed);
}

/* Sends at most one waveform. If the port cannot take one now, the next echo calls this again. */
static void on_render(evutil_socket_t fd, short what, void *context)
{
    struct display *display = context;
    if (display->under_way_count == USB_PORT_DEPTH || health_is_in_doubt(&display->health))
        return;
    if (bus_needs_port(&display->bus))
        render_scan(display);
    else if (is_slice_next(display))
        render_slice(display);
    else
        render_picture(display);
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
    display->driver.wave.level = driver_opening_level(&display->config->wiring);
    bus_port_opened(&display->bus);
    poller_port_opened(&display->poller, display->port->rate_hz);
    schedule_render(display);
}

/* Only the echo shows an acknowledge, so that is what is traced. */
static void take_scan(struct display *display, const uint8_t *echo, size_t count)
{
    trace_add(&display->trace, echo, count, display->port->rate_hz);
    if (bus_take_echo(&display->bus, echo, count))
        display->needs_start = true;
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
    if (verdict == VERDICT_DEFERRED)
        return;
    if (verdict == VERDICT_REFRESH_SOON)
        refresher_demand_in(&display->refresher, FAULT_RETRY_MS);
    if (verdict == VERDICT_START_AGAIN) {
        display->needs_start = true;
        schedule_render(display);
    }
    show(display, update.version, &update.picture);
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
        .idle_level = driver_opening_level(&config->wiring),
    };
    health_port_replaced(&display->health);
    display->port = display->owner.new_port(display->owner.context, &setup);
    if (!display->port)
        log_line("cannot set up the port: out of memory or file descriptors");
    return display->port;
}

/* Every waveform leaves the pins at rest, except those of a scan, which stop inside a transfer. */
static void close_port(struct display *display)
{
    struct waveform *wave = &display->driver.wave;
    bus_abort_scan(&display->bus, wave);
    if (wave->count)
        trace_add(&display->trace, wave->samples, wave->count, wave->rate_hz);
    display->port->destroy(display->port, wave->samples, wave->count);
    display->port = NULL;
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
    refresher_start(&display->refresher, &config->refresh_ms, &display->poller, display->render);
    bus_start(&display->bus, &config->wiring, display->render);
    if (poller_start(&display->poller, config, keys, display->render))
        return open_port(display);
    log_line("cannot set up a timer: out of file descriptors");
    return false;
}

void display_suspend(struct display *display, bool new_board)
{
    poller_release(&display->poller);
    if (!new_board)
        return;
    close_port(display);
    forget_port(display);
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
        close_port(display);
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
    if (!has_pending_change(display))
        schedule_render(display);
    display->version++;
}

void display_scan_bus(struct display *display)
{
    if (display->open)
        bus_request_full_scan(&display->bus);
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
