/* display.c: the display as a whole, whichever screen it shows. */
#include "daemon/methods/describe.h"
#include "daemon/methods/method.h"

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

const struct method display_methods[] = {
    {"display.sync", "Reply once all earlier changes are on the glass", display_sync,
     .timing = RUN_WHEN_SHOWN},
    {"display.get", "Read what is shown", display_get, get_params, RUN_WHEN_SHOWN, .bulky = true},
    {"display.watch", "Get display.changed now and after every change", display_watch, watch_params,
     RUN_AT_ONCE},
    {"display.listen", "Get display.reconfigured when a reload changes the displays",
     display_listen, listen_params, RUN_AT_ONCE},
    {0},
};
