/* connection.h: one client's socket. Cuts requests out of the stream, and keeps replies in order.
 */
#pragma once

#include "daemon/daemon.h"
#include "daemon/server/rpc.h"

#include <event2/buffer.h>

struct connection {
    struct daemon *daemon;
    struct user *user;
    int fd;
    struct event *readable, *writable;
    struct evbuffer *input, *output;
    struct exchange exchange; /* the line being answered */
    struct seat seat;
    struct watcher watcher;
    bool listens;    /* to keys */
    size_t buffered; /* its share of its user's */
    bool skipping;   /* the rest of a line that was too long */
    bool ended;      /* the client will send no more */
    bool deaf;       /* the client will read no more */
    LIST_ENTRY(connection) all, waiting;
};

/* Takes over `fd`, which must not block. */
void connection_open(struct daemon *daemon, struct user *user, int fd);

/* Takes the reference to `params`. Returns false, and sends nothing, if the client is too far
 * behind with its reading. */
bool connection_notify(struct connection *connection, const char *method, json_t *params);

/* Has the connection served once the running callback has ended. */
void connection_wake(struct connection *connection);

/* Sends the replies that were waiting for the glass, and goes on with their connections. */
void connections_resume(struct daemon *daemon);
void connections_close(struct daemon *daemon);
