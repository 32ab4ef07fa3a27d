/* events.c: queues notifications, and hands them to the caller as events.
 *
 * The caller's descriptor is an epoll set of the socket and a timer. The timer stands for what the
 * socket cannot announce: events that came in during a call, and the next try to reconnect. */
#include "lib/client/handle.h"

#include "lib/base/json_fields.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>
#include <unistd.h>

enum { MAX_QUEUED = 1024 };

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

/* A caller that missed one of these would go on with a wrong picture. */
static bool is_essential(const json_t *message)
{
    return json_is_integer(message) ||
           strcmp(string_at(message, "method"), RECONFIGURED_METHOD) == 0;
}

/* A caller that never asks for events loses the oldest notifications. */
void event_queue_push(struct slcdc *slcdc, json_t *message)
{
    if (type_of(message) == SLCDC_EVENT_REDRAW)
        slcdc->rows = 0;
    if (json_array_size(slcdc->queue) == MAX_QUEUED) {
        size_t oldest = 0;
        while (oldest < MAX_QUEUED && is_essential(json_array_get(slcdc->queue, oldest)))
            oldest++;
        json_array_remove(slcdc->queue, oldest % MAX_QUEUED);
    }
    json_array_append_new(slcdc->queue, message);
}

static int watch(const struct slcdc *slcdc, int fd)
{
    return epoll_ctl(slcdc->epoll_fd, EPOLL_CTL_ADD, fd, &(struct epoll_event){.events = EPOLLIN});
}

void event_queue_follow_wire(struct slcdc *slcdc)
{
    if (slcdc->epoll_fd >= 0 && slcdc->wire.fd >= 0)
        watch(slcdc, slcdc->wire.fd);
}

void event_queue_arm(struct slcdc *slcdc)
{
    bool has_work = json_array_size(slcdc->queue) || wire_has_message(&slcdc->wire);
    long delay_ns = has_work; /* 0 stops the timer */
    if (!has_work && slcdc->wire.fd < 0)
        delay_ns = wire_time_left(slcdc->retry_at_ms) * 1000000L + 1;
    if (slcdc->timer_fd >= 0)
        timerfd_settime(slcdc->timer_fd, 0, &(struct itimerspec){.it_value.tv_nsec = delay_ns},
                        NULL);
}

int slcdc_fd(struct slcdc *slcdc)
{
    if (slcdc->epoll_fd >= 0)
        return slcdc->epoll_fd;
    slcdc->needs_size = true;
    slcdc->epoll_fd = epoll_create1(EPOLL_CLOEXEC);
    slcdc->timer_fd = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
    if (slcdc->epoll_fd < 0 || slcdc->timer_fd < 0 || watch(slcdc, slcdc->timer_fd) != 0) {
        close(slcdc->epoll_fd);
        close(slcdc->timer_fd);
        slcdc->epoll_fd = slcdc->timer_fd = -1;
        return handle_fail(slcdc, SLCDC_E_SYSTEM, "out of file descriptors");
    }
    event_queue_follow_wire(slcdc);
    event_queue_arm(slcdc);
    return slcdc->epoll_fd;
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
