#include "lib/client/event_queue.h"

#include "lib/base/json_fields.h"

#include <string.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>
#include <unistd.h>

enum { MAX_QUEUED = 1024 };

/* A caller that missed one of these would go on with a wrong picture. */
static bool must_be_kept(const json_t *message)
{
    return json_is_integer(message) ||
           strcmp(string_at(message, "method"), RECONFIGURED_METHOD) == 0;
}

/* A caller that never asks for events loses the oldest notifications. */
void event_queue_push(struct slcdc *slcdc, json_t *message)
{
    if (json_array_size(slcdc->queue) == MAX_QUEUED) {
        size_t oldest = 0;
        while (oldest < MAX_QUEUED && must_be_kept(json_array_get(slcdc->queue, oldest)))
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
    slcdc->minds_size = true;
    slcdc->epoll_fd = epoll_create1(EPOLL_CLOEXEC);
    slcdc->timer_fd = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
    if (slcdc->epoll_fd < 0 || slcdc->timer_fd < 0 || watch(slcdc, slcdc->timer_fd) != 0) {
        close(slcdc->epoll_fd);
        close(slcdc->timer_fd);
        slcdc->epoll_fd = slcdc->timer_fd = -1;
        return handle_fail(slcdc, SLCDC_E_SYSTEM, "out of descriptors");
    }
    event_queue_follow_wire(slcdc);
    event_queue_arm(slcdc);
    return slcdc->epoll_fd;
}
