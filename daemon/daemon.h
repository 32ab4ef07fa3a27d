/* daemon.h: the parts of a running daemon, and how they are connected. */
#pragma once

#include "daemon/server/connection.h"

struct daemon {
    struct event_base *base;
    struct service service;
    struct connections connections;
    struct ft232h_history chip_history;
    struct canvas message; /* the greeting, and in the end the farewell */
    uint64_t last_version; /* of the picture to end with; 0 while running */
};

/* Call daemon_stop() whatever this returns. */
bool daemon_start(struct daemon *daemon, struct event_base *base, const struct config *config);

/* Takes a new configuration, and keeps clients and screens. If it fails, stop the daemon. */
bool daemon_reload(struct daemon *daemon, const struct config *config);

/* Ends the event loop once the displays show the last picture, or at once if the device is away. */
void daemon_finish(struct daemon *daemon);
void daemon_stop(struct daemon *daemon);
