/* connection.h: one client's socket. Cuts requests out of the stream, and keeps replies in order.
 */
#pragma once

#include "daemon/server/rpc.h"
#include "daemon/server/user.h"

#include <event2/buffer.h>

struct connections {
    struct event_base *base;
    struct service *service;
    struct users users;
    LIST_HEAD(, connection) all;
    LIST_HEAD(, connection) waiting; /* those whose reply waits for the glass */
};

struct connection {
    struct connections *connections;
    struct user *user;
    struct client client;
    int fd;
    struct event *readable, *writable;
    struct evbuffer *input, *output;
    struct exchange exchange; /* the line being answered */
    size_t buffered;          /* its share of its user's */
    bool skipping;            /* the rest of a line that was too long */
    bool ended;               /* the client will send no more */
    bool deaf;                /* the client will read no more */
    LIST_ENTRY(connection) all, waiting;
};

/* Takes over `fd`, which must not block. */
void connection_open(struct connections *connections, struct user *user, int fd);

/* Sends the replies that were waiting for the glass, and goes on with their connections. */
void connections_resume(struct connections *connections);
void connections_close(struct connections *connections);
