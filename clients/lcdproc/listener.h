/* listener.h: the socket on which LCDproc clients connect. */
#pragma once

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
