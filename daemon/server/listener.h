/* listener.h: the Unix socket that clients connect to. */
#pragma once

#include "daemon/server/connection.h"

struct listener {
    struct connections *connections;
    int fd;
    const char *path; /* to remove at the end; NULL if the socket is systemd's */
    struct event *incoming, *pause;
    uint64_t capacity; /* connections that the descriptors have room for */
};

/* Makes a socket at `path`; logs why if it cannot. A stale socket is replaced. A live one, and a
 * file that is no socket, are left alone. */
bool listener_open(struct listener *listener, const char *path);

/* Takes the socket that systemd has made; logs why if it is of the wrong kind. */
bool listener_adopt(struct listener *listener, int fd);

void listener_start(struct listener *listener, struct connections *connections);
void listener_stop(struct listener *listener);
