/* client.h: what the service keeps for one client, whatever carries its calls. */
#pragma once

#include "daemon/methods/service.h"

/* What carries the calls. All three functions get `notifier.context`. */
struct transport {
    struct notifier notifier;
    /* Asks for a call of client_catch_up() once the client has read all that it was sent. */
    void (*wake)(void *context);
    /* Lets as little as can be queue up on the way to the client. */
    void (*shrink_buffers)(void *context);
};

struct client {
    struct service *service;
    struct owner owner;
    struct watcher watcher;
    void (*shrink_buffers)(void *context);
    bool wants_reconfigured, has_pending_reconfigured; /* the notification display.reconfigured */
    LIST_ENTRY(client) link;
};

void client_open(struct client *client, struct service *service, uid_t uid,
                 const struct transport *transport);
void client_close(struct client *client);

/* Ends a series of calls that others must see as one change. */
void client_commit(struct client *client);

/* Tells a client that has read everything how things stand now. */
void client_catch_up(struct client *client);

/* Has display.reconfigured sent, from the event loop, to the clients that expect notifications. */
void clients_tell_reconfigured(struct service *service);
