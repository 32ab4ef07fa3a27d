/* server.h: the socket on which clients connect (listener.c), and the event loop that joins the
 * clients, the bridge's state and the daemon (server.c). */
#pragma once

#include "clients/lcdproc/display.h"

#include <netinet/in.h>
#include <stdbool.h>

struct address {
    union {
        struct sockaddr any;
        struct sockaddr_in v4;
        struct sockaddr_in6 v6;
    };
    socklen_t size;
};

/* Takes ADDRESS:PORT, in numbers. */
bool address_parse(const char *text, struct address *address);

/* Returns the socket that systemd has passed on, or else a new one at `address`. Failure ends the
 * program. */
int listener_open(const struct address *address);

/* Logs where it listens, since port 0 leaves the choice to the system. */
void listener_announce(int fd);

/* Serves on a listening socket until SIGINT or SIGTERM. The display must be prepared. */
void server_run(struct lcdproc_display *display, int listening_fd);
