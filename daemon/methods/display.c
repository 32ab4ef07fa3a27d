/* display.c: the display as a whole, whichever screen it shows. */
#include "daemon/methods/describe.h"
#include "daemon/methods/method.h"
#include "lib/base/clock.h"

static json_t *display_sync(struct call *call)
{
    const struct display *display = &call->service->display;
    if (display->health.state != DEVICE_READY)
        return call_fail(call, RPC_DEVICE_AWAY, "%s", display->health.reason);
    return json_object();
}

static json_t *display_get(struct call *call)
{
    return picture_json(&call->service->display, param_bool(call, "pixels", false));
}

static json_t *display_watch(struct call *call)
{
    struct client *client = call->client;
    if (param_bool(call, "on", true)) {
        /* What waits on the way to the client would be a backlog too. */
        client->shrink_buffers(client->owner.notifier.context);
        watchers_add(&call->service->watchers, &client->watcher, param_bool(call, "pixels", false));
    } else {
        watchers_remove(&client->watcher);
    }
    return json_object();
}

static json_t *display_listen(struct call *call)
{
    call->client->wants_reconfigured = param_bool(call, "on", true);
    return json_object();
}

/* The result of a method that has changed the sleep or the brightness. */
static json_t *light_changed(struct call *call)
{
    saver_note_change(&call->service->saver);
    display_touch(&call->service->display);
    return json_object();
}

static json_t *display_sleep(struct call *call)
{
    const char *reason = config_why_never_dark(&call->service->config);
    if (reason)
        return call_fail(call, RPC_UNSUPPORTED, "%s", reason);
    struct sharing *sharing = &call->service->sharing;
    sleep_request(&sharing->sleep, true, clock_now_ms());
    /* The alerts no longer prevent sleep, and must not do so after a restart either. */
    struct screen *alert;
    TAILQ_FOREACH(alert, &sharing->stack.levels[PRIORITY_ALERT], level)
        sharing_note_move(alert);
    const struct wiring *wiring = &call->service->config.wiring;
    bool stays_lit =
        wiring->link != &link_none && !wiring->panel.has_backlight && !wiring->is_ws0010;
    json_t *result = light_changed(call);
    json_object_set_new(result, "lcd_stays_lit", json_boolean(stays_lit));
    return result;
}

static json_t *display_wake(struct call *call)
{
    struct sleep *sleep = &call->service->sharing.sleep;
    if (param_get(call, "for"))
        sleep_wake_for(sleep, param_ms(call, "for"), clock_now_ms());
    else
        sleep_request(sleep, false, clock_now_ms());
    return light_changed(call);
}

static json_t *display_brightness(struct call *call)
{
    if (!call->service->config.wiring.score_link->chip)
        return call_fail(call, RPC_UNSUPPORTED,
                         "only a digit module can be dimmed, and this board has none");
    call->service->sharing.sleep.brightness_percent = param_int(call, "percent", 0);
    return light_changed(call);
}

#define PIXELS_PARAM                                                                               \
    {                                                                                              \
        "pixels", "include every pixel and segment", PARAM_BOOLEAN                                 \
    }

static const struct param get_params[] = {PIXELS_PARAM, {0}};

static const struct param watch_params[] = {
    PIXELS_PARAM,
    {"on", "false ends the subscription", PARAM_BOOLEAN},
    {0},
};

static const struct param listen_params[] = {
    {"on", "false ends the subscription", PARAM_BOOLEAN},
    {0},
};

static const struct param wake_params[] = {
    {"for", "wake only for this many seconds; if omitted, the sleep ends", PARAM_NUMBER,
     .min = 0.001, .max = PROTOCOL_MAX_SECONDS},
    {0},
};

static const struct param brightness_params[] = {
    {"percent", "0 switches the digits off", PARAM_INTEGER, .required = true, .max = FULL_PERCENT},
    {0},
};

const struct method display_methods[] = {
    {"display.sync", "Reply once the displays show all earlier changes", display_sync,
     .timing = RUN_WHEN_SHOWN},
    {"display.get", "Read what is shown", display_get, get_params, RUN_WHEN_SHOWN, .bulky = true},
    {"display.watch", "Get display.changed now and after every change", display_watch, watch_params,
     RUN_AT_ONCE},
    {"display.listen", "Get display.reconfigured when a reload changes the displays",
     display_listen, listen_params, RUN_AT_ONCE},
    {"display.sleep", "Darken the whole display until display.wake", display_sleep, NULL,
     RUN_AT_ONCE},
    {"display.wake", "End the sleep, or interrupt it for a time", display_wake, wake_params,
     RUN_AT_ONCE},
    {"display.brightness", "Set the brightness of the digits", display_brightness,
     brightness_params, RUN_AT_ONCE},
    {0},
};
