/* watchers.h: clients that follow the picture. Each gets the newest, never a backlog. */
#pragma once

#include "daemon/display/display.h"

#include <sys/queue.h>

struct watcher {
    /* Asks for a call of watchers_take() once the client has read all that it was sent. */
    void (*wake)(void *context);
    void *context;
    bool is_watching, wants_pixels, has_pending_picture;
    LIST_ENTRY(watcher) link;
};

struct watchers {
    const struct display *display;
    LIST_HEAD(, watcher) all;
    struct picture picture; /* the newest */
    bool live;
    bool is_outdated; /* the panel has changed, so even an equal picture is news */
    char *json[2];    /* the same without and with pixels, once someone needs it */
};

/* Drops the JSON, which is made anew when it is needed. */
void watchers_forget(struct watchers *watchers);

/* Call this whenever the display may have changed. */
void watchers_update(struct watchers *watchers);

void watchers_add(struct watchers *watchers, struct watcher *watcher, bool wants_pixels);
void watchers_remove(struct watcher *watcher);

/* The pending picture as JSON text, or NULL. It is borrowed. */
const char *watchers_take(struct watchers *watchers, struct watcher *watcher);
