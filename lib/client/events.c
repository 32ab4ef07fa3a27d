/* events.c: hands notifications to the caller as events. */
#include "lib/base/json_fields.h"
#include "lib/client/connection.h"
#include "lib/client/event_queue.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>

static enum slcdc_event_type type_of(const json_t *message)
{
    static const char *const methods[] = {
        [SLCDC_EVENT_REDRAW] = RECONFIGURED_METHOD,
        [SLCDC_EVENT_SHOWN] = "screen.shown",
        [SLCDC_EVENT_HIDDEN] = "screen.hidden",
        [SLCDC_EVENT_CLOSED] = "screen.closed",
        [SLCDC_EVENT_KEY] = "input.key",
    };
    for (enum slcdc_event_type type = SLCDC_EVENT_REDRAW; type <= SLCDC_EVENT_KEY; type++)
        if (strcmp(string_at(message, "method"), methods[type]) == 0)
            return type;
    return json_is_integer(message) ? json_integer_value(message) : SLCDC_EVENT_OTHER;
}

static void take_event(struct slcdc *slcdc)
{
    json_decref(slcdc->event_message);
    free(slcdc->event_params);
    json_t *message = slcdc->event_message = json_incref(json_array_get(slcdc->queue, 0));
    json_array_remove(slcdc->queue, 0);
    json_t *params = json_object_get(message, "params");
    slcdc->event_params = params ? json_dumps(params, JSON_COMPACT) : NULL;
    slcdc->event = (struct slcdc_event){
        .type = type_of(message),
        .method = string_at(message, "method"),
        .params = slcdc->event_params ? slcdc->event_params : "",
        .screen = string_at(params, json_object_get(params, "screen") ? "screen" : "name"),
        .key = string_at(params, "key"),
        .pressed = json_is_true(json_object_get(params, "pressed")),
    };
    if (slcdc->event.type == SLCDC_EVENT_REDRAW)
        slcdc->rows = 0;
}

int slcdc_next_event(struct slcdc *slcdc, int timeout_ms, const struct slcdc_event **event)
{
    int64_t deadline = wire_deadline(timeout_ms);
    struct pollfd watched = {.fd = slcdc_fd(slcdc), .events = POLLIN};
    if (watched.fd < 0)
        return watched.fd;
    do {
        connection_advance(slcdc);
        bool has_event = json_array_size(slcdc->queue);
        if (has_event)
            take_event(slcdc);
        event_queue_arm(slcdc);
        if (has_event) {
            *event = &slcdc->event;
            return 1;
        }
    } while (wire_time_left(deadline) && poll(&watched, 1, wire_time_left(deadline)) > 0);
    return 0;
}
