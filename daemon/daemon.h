/* daemon.h: the parts of a running daemon, and the wires between them. */
#pragma once

#include "daemon/display/display.h"
#include "daemon/screens/input.h"
#include "daemon/screens/sharing.h"
#include "daemon/server/user.h"
#include "daemon/server/watchers.h"

#include <sys/queue.h>

struct daemon {
    struct event_base *base;
    struct config config;
    struct display display;
    struct sharing sharing;
    struct input input;
    struct users users;
    uint64_t last_version; /* of the picture to end with; 0 while running */
    struct watchers watchers;
    LIST_HEAD(, connection) connections;
    LIST_HEAD(, connection) waiting; /* those whose reply waits for the glass */
    struct {
        uint64_t requests, errors, connections;
    } counters;
};

/* Call daemon_stop() whatever this returns. */
bool daemon_start(struct daemon *daemon, struct event_base *base, const struct config *config);

/* Takes a new configuration, and keeps clients and screens. If it fails, stop the daemon. */
bool daemon_reload(struct daemon *daemon, const struct config *config);

/* Ends the event loop once the changes so far are on the glass, or cannot get there. */
void daemon_finish(struct daemon *daemon);
void daemon_stop(struct daemon *daemon);
