/* watchers.h: connections that follow the picture. Each is owed the newest, never a backlog. */
#pragma once

#include "daemon/display/display.h"

#include <sys/queue.h>

struct connection;

/* The part of a connection. */
struct watcher {
    bool watching, wants_pixels, is_owed;
    LIST_ENTRY(connection) link;
};

struct watchers {
    LIST_HEAD(, connection) all;
    struct picture picture; /* the last that they were told of */
    bool live;
    char *lines[2]; /* its notification without and with pixels, once someone needs it */
};

void watchers_free(struct watchers *watchers);

/* Call this whenever the display may have changed. */
void watchers_update(struct watchers *watchers, const struct display *display);

void watcher_start(struct connection *connection, bool wants_pixels);
void watcher_stop(struct connection *connection);

/* The notification that the connection is owed, without its line end, or NULL. It is borrowed. */
const char *watcher_take(struct connection *connection);
