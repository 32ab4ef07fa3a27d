/* listener.h: the Unix socket that clients connect to. */
#pragma once

#include "daemon/daemon.h"

struct listener {
    struct daemon *daemon;
    int fd;
    const char *path; /* to remove at the end; NULL if the socket is systemd's */
    struct event *incoming, *pause;
    uint64_t capacity; /* connections that the descriptors have room for */
};

/* Takes systemd's socket, or else makes one at `path`; logs why if it cannot. A stale socket is
 * replaced. A live one, and a file that is no socket, are left alone. */
bool listener_open(struct listener *listener, const char *path);

void listener_start(struct listener *listener, struct daemon *daemon);
void listener_stop(struct listener *listener);
