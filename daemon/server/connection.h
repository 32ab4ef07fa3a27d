/* connection.h: one client's socket. Cuts requests out of the stream, and keeps replies in order.
 */
#pragma once

#include "daemon/server/rpc.h"

#include <event2/buffer.h>

enum { USER_MAX_CONNECTIONS = 1200, USER_MAX_BUFFERED = 8 * 1024 * 1024 };

/* What the connections of one uid hold together. */
struct user {
    uid_t uid;
    int connections;
    size_t buffered; /* bytes of unfinished requests and unread replies */
    LIST_ENTRY(user) link;
};

LIST_HEAD(users, user);

/* Finds the user, or adds one. */
struct user *users_get(struct users *users, uid_t uid);

/* Frees the user if no connection of theirs is left. */
void user_release(struct user *user);

struct connections {
    struct event_base *base;
    struct service *service;
    struct users users;
    LIST_HEAD(, connection) all;
    LIST_HEAD(, connection) waiting; /* those whose reply waits for the display */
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
    bool is_waiting;          /* its reply waits for the display */
    bool skipping;            /* the rest of a line that was too long */
    bool ended;               /* the client will send no more */
    bool deaf;                /* the client will read no more */
    LIST_ENTRY(connection) all, waiting;
};

/* Takes over `fd`, which must not block. */
void connection_open(struct connections *connections, struct user *user, pid_t pid, int fd);

/* Sends the replies that were waiting for the display, and goes on with their connections. */
void connections_resume(struct connections *connections);
void connections_close(struct connections *connections);
