#include "lib/base/systemd.h"

#include "lib/base/timer.h"

#ifdef HAVE_LIBSYSTEMD
#include <systemd/sd-daemon.h>

int systemd_take_socket(int *fd)
{
    int count = sd_listen_fds(1);
    if (count == 1)
        *fd = SD_LISTEN_FDS_START;
    return count > 0 ? count : 0;
}

static void feed_watchdog(evutil_socket_t fd, short what, void *context)
{
    sd_notify(0, "WATCHDOG=1");
}

struct event *systemd_ready(struct event_base *base)
{
    uint64_t limit_us;
    sd_notify(0, "READY=1");
    if (sd_watchdog_enabled(0, &limit_us) <= 0)
        return NULL;
    struct event *timer = event_new(base, -1, EV_PERSIST, feed_watchdog, NULL);
    timer_start(timer, limit_us / 1000 / 2);
    return timer;
}

void systemd_status(const char *text)
{
    sd_notifyf(0, "STATUS=%s", text);
}

#else

int systemd_take_socket(int *fd)
{
    return 0;
}

struct event *systemd_ready(struct event_base *base)
{
    return NULL;
}

void systemd_status(const char *text)
{
}

#endif
