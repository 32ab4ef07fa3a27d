#include "daemon/daemon.h"

#include "daemon/report.h"
#include "daemon/simulation.h"
#include "lib/base/clock.h"
#include "lib/base/log.h"
#include "lib/base/systemd.h"
#include "lib/port/ft232h.h"
#include "lib/port/sim_port.h"

#include <stdio.h>
#include <string.h>
#include <sys/param.h>

_Static_assert((int)SOURCE_COUNT <= (int)KEY_SOURCES,
               "the screens must keep track of every source");

static struct usb_port *new_port(void *context, const struct usb_port_setup *setup)
{
    struct daemon *daemon = context;
    const struct config *config = &daemon->service.config;
    return config->simulate ? simulation_port_new(setup, config)
                            : ft232h_port_new(setup, &config->device, &daemon->chip_history);
}

/* Only the simulator's glass can be read. */
static void read_back(void *context, struct picture *picture)
{
    const struct service *service = &((struct daemon *)context)->service;
    if (service->config.simulate)
        simulation_look(sim_port_board(service->display.port), &service->config.wiring.panel,
                        picture);
}

/* The brightness for a picture. It does not matter at 0 percent, where the digits are off. */
static uint8_t brightness_at(const struct wiring *wiring, int percent)
{
    const struct digit_chip *chip = wiring->score_link->chip;
    if (percent == CONFIGURED_BRIGHTNESS || percent == 0 || !chip)
        return wiring->panel.score.brightness;
    return digit_chip_brightness(chip, percent);
}

/* Applies what concerns the whole display to the picture that the screens gave. In sleep the
 * backlight is off, an OLED is off, and the digits are dimmed, but never made brighter. */
static void apply_light(struct picture *picture, const struct sleep *sleep,
                        const struct config *config)
{
    const struct wiring *wiring = &config->wiring;
    struct score_picture *score = &picture->score;
    score->brightness = brightness_at(wiring, sleep->brightness_percent);
    if (sleep->brightness_percent == 0 && wiring->score_link->chip)
        score->on = false;
    picture->is_asleep = sleep->is_asleep;
    if (!sleep->is_asleep)
        return;
    if (wiring->panel.has_backlight)
        picture->lcd.backlight = false;
    if (wiring->is_ws0010)
        picture->lcd.mode.on = false;
    if (config->sleep_brightness_percent == 0)
        score->on = false;
    score->brightness =
        MIN(score->brightness, brightness_at(wiring, config->sleep_brightness_percent));
}

static uint64_t compose(void *context, struct picture *picture, uint64_t now_ms)
{
    struct daemon *daemon = context;
    struct service *service = &daemon->service;
    bool says_farewell = daemon->last_version && service->config.farewell[0];
    bool shows_message = says_farewell || !stack_front(&service->sharing.stack);
    uint64_t next_ms = sharing_compose(&service->sharing, shows_message ? &daemon->message : NULL,
                                       &service->config.wiring.panel, picture, now_ms);
    apply_light(picture, &service->sharing.sleep, &service->config);
    return next_ms;
}

static void end_if_finished(struct daemon *daemon)
{
    const struct display *display = &daemon->service.display;
    if (daemon->last_version &&
        (!display->open || display_has_reached(display, daemon->last_version)))
        event_base_loopbreak(daemon->base);
}

static void on_progress(void *context)
{
    struct daemon *daemon = context;
    watchers_update(&daemon->service.watchers);
    connections_resume(&daemon->connections);
    end_if_finished(daemon);
}

static void on_health_changed(void *context)
{
    const struct display *display = &((struct daemon *)context)->service.display;
    char ready[USB_PORT_REASON_SIZE];
    snprintf(ready, sizeof ready, "ready: %s, %u samples a second", display->port->name,
             display->port->rate_hz);
    const char *status = display->health.state == DEVICE_READY ? ready : display->health.reason;
    log_line("%s", status);
    systemd_status(status);
}

static bool wants_key(void *keys, int source, const char *name)
{
    return keys_want(keys, source, name);
}

static void take_key(void *keys, int source, const char *name, bool pressed)
{
    keys_take(keys, source, name, pressed);
}

static bool is_asleep(void *keys)
{
    return ((struct keys *)keys)->sharing->sleep.is_asleep;
}

static void on_picture_changed(void *context)
{
    struct daemon *daemon = context;
    display_touch(&daemon->service.display);
}

static void on_audience_changed(void *context)
{
    struct daemon *daemon = context;
    display_review_keys(&daemon->service.display);
}

static void on_saved_changed(void *context)
{
    struct daemon *daemon = context;
    saver_note_change(&daemon->service.saver);
}

static void configure_sleep(struct service *service)
{
    const struct config *config = &service->config;
    report_useless_sleep(config);
    sleep_configure(&service->sharing.sleep, config->sleep_after_ms, !config_why_never_dark(config),
                    clock_now_ms());
}

bool daemon_start(struct daemon *daemon, struct event_base *base, const struct config *config)
{
    struct service *service = &daemon->service;
    *daemon = (struct daemon){
        .base = base,
        .service.config = *config,
        .service.watchers.display = &service->display,
        .connections = {base, service},
    };
    sharing_start(&service->sharing, base, config->rotate_ms,
                  &(struct sharing_observer){on_picture_changed, on_audience_changed,
                                             on_saved_changed, daemon});
    keys_start(&service->keys, base, &service->sharing);
    canvas_init(&daemon->message);
    sharing_draw_message(&daemon->message, &config->wiring.panel, config->greeting);
    struct display_owner owner = {
        .new_port = new_port,
        .compose = compose,
        .read_back = read_back,
        .progress = on_progress,
        .health_changed = on_health_changed,
        .context = daemon,
    };
    if (!display_start(&service->display, base, &service->config, &owner,
                       &(struct key_listener){wants_key, take_key, is_asleep, &service->keys}))
        return false;
    configure_sleep(service);
    /* No picture is composed before the event loop runs, so the first has these screens. */
    saver_start(&service->saver, base, &service->sharing, config->state);
    return true;
}

static bool is_same_board(const struct config *a, const struct config *b)
{
    return wiring_equal(&a->wiring, &b->wiring) && a->simulate == b->simulate &&
           a->sticky_receivers == b->sticky_receivers && a->sample_rate_hz == b->sample_rate_hz &&
           usb_id_equal(a->device.id, b->device.id) && a->device.interface == b->device.interface &&
           strcmp(a->device.serial, b->device.serial) == 0 &&
           strcmp(a->device.port, b->device.port) == 0;
}

static bool has_same_keys(const struct config *a, const struct config *b)
{
    for (int source = 0; source < SOURCE_COUNT; source++)
        if (strcmp(a->key_names[source], b->key_names[source]) != 0)
            return false;
    return true;
}

bool daemon_reload(struct daemon *daemon, const struct config *config)
{
    struct service *service = &daemon->service;
    display_suspend(&service->display, !is_same_board(&service->config, config));
    if (!panel_equal(&service->config.wiring.panel, &config->wiring.panel) ||
        !has_same_keys(&service->config, config))
        clients_tell_reconfigured(service);
    if (strcmp(service->config.state, config->state) != 0)
        log_line("the new value of \"state\" in [screens] takes effect at the next start");
    /* Whoever edits the brightness in the file expects to see it. */
    if (service->config.wiring.panel.score.brightness != config->wiring.panel.score.brightness) {
        service->sharing.sleep.brightness_percent = CONFIGURED_BRIGHTNESS;
        saver_note_change(&service->saver);
    }
    service->config = *config;
    configure_sleep(service);
    if (!daemon->last_version)
        sharing_draw_message(&daemon->message, &config->wiring.panel, config->greeting);
    watchers_forget(&service->watchers);
    sharing_reconfigure(&service->sharing, config->rotate_ms);
    return display_resume(&service->display);
}

void daemon_finish(struct daemon *daemon)
{
    const struct config *config = &daemon->service.config;
    if (config->farewell[0]) {
        sharing_draw_message(&daemon->message, &config->wiring.panel, config->farewell);
        display_touch(&daemon->service.display);
    }
    daemon->last_version = daemon->service.display.version;
    end_if_finished(daemon);
}

void daemon_stop(struct daemon *daemon)
{
    struct service *service = &daemon->service;
    saver_stop(&service->saver);
    connections_close(&daemon->connections);
    sharing_stop(&service->sharing);
    canvas_free(&daemon->message);
    display_stop(&service->display);
    keys_stop(&service->keys);
    watchers_forget(&service->watchers);
}
