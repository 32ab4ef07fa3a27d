#include "daemon/daemon.h"

#include <string.h>

static uint64_t compose(void *context, struct picture *picture, uint64_t now_ms)
{
    struct service *service = &((struct daemon *)context)->service;
    return sharing_compose(&service->sharing, &service->config.wiring.panel, picture, now_ms);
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
    buttons_review(&daemon->buttons);
    watchers_update(&daemon->service.watchers);
    connections_resume(&daemon->connections);
    end_if_finished(daemon);
}

static void on_echo(void *context, const uint8_t *echo, size_t count)
{
    struct daemon *daemon = context;
    buttons_take_echo(&daemon->buttons, echo, count);
}

static void on_picture_changed(void *context)
{
    struct daemon *daemon = context;
    display_touch(&daemon->service.display);
}

static void on_audience_changed(void *context)
{
    struct daemon *daemon = context;
    buttons_review(&daemon->buttons);
}

bool daemon_start(struct daemon *daemon, struct event_base *base, const struct config *config)
{
    struct service *service = &daemon->service;
    *daemon = (struct daemon){
        .base = base,
        .service.config = *config,
        .service.keys.sharing = &service->sharing,
        .service.watchers.display = &service->display,
        .connections = {base, service},
    };
    sharing_start(&service->sharing, base, config->rotate_ms,
                  &(struct sharing_observer){on_picture_changed, on_audience_changed, daemon});
    buttons_start(&daemon->buttons, base, service);
    return display_start(&service->display, base, &service->config,
                         &(struct display_owner){compose, on_progress, on_echo, daemon});
}

static bool is_same_board(const struct config *a, const struct config *b)
{
    return wiring_equal(&a->wiring, &b->wiring) && a->simulate == b->simulate &&
           a->sticky_receivers == b->sticky_receivers && a->sample_rate_hz == b->sample_rate_hz &&
           strcmp(a->device.serial, b->device.serial) == 0 &&
           strcmp(a->device.port, b->device.port) == 0;
}

bool daemon_reload(struct daemon *daemon, const struct config *config)
{
    struct service *service = &daemon->service;
    buttons_take_echo(&daemon->buttons, NULL, 0);
    display_suspend(&service->display, !is_same_board(&service->config, config));
    service->config = *config;
    watchers_forget(&service->watchers);
    sharing_reconfigure(&service->sharing, &config->wiring.panel, config->rotate_ms);
    return display_resume(&service->display);
}

void daemon_finish(struct daemon *daemon)
{
    daemon->last_version = daemon->service.display.version;
    end_if_finished(daemon);
}

void daemon_stop(struct daemon *daemon)
{
    struct service *service = &daemon->service;
    connections_close(&daemon->connections);
    sharing_stop(&service->sharing);
    buttons_stop(&daemon->buttons);
    display_stop(&service->display);
    watchers_forget(&service->watchers);
}
