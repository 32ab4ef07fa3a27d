/* systemd.h: what passes between a server and its service manager. Without one, or in a build
 * without libsystemd, nothing does. */
#pragma once

#include <event2/event.h>

/* Returns how many sockets systemd has passed on. If it is one, `fd` is set to it. */
int systemd_take_socket(int *fd);

/* Says that clients are served. Returns the timer that feeds the watchdog, or NULL. */
struct event *systemd_ready(struct event_base *base);

/* Sets the line that `systemctl status` shows. */
void systemd_status(const char *text);
