/* service.h: all that the methods work on. */
#pragma once

#include "daemon/display/display.h"
#include "daemon/methods/watchers.h"
#include "daemon/screens/keys.h"
#include "daemon/state/saver.h"

struct service {
    struct config config;
    struct display display;
    struct sharing sharing;
    struct saver saver;
    struct keys keys;
    struct watchers watchers;
    LIST_HEAD(, client) clients;
    struct {
        uint64_t requests, errors, connections;
    } counters;
};
