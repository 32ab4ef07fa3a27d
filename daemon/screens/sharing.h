/* sharing.h: the lives of screens, and their ties to connections.
 *
 * A connection owns the screens that it opened, and draws on one screen, which need not be among
 * them. Whoever changes the stack calls sharing_settle() when done, so that the display and the
 * owners see only the outcome. */
#pragma once

#include "daemon/screens/stack.h"

/* The part of a connection. */
struct seat {
    struct screen *screen; /* the one it draws on; NULL for its user's default */
    bool lost_screen;      /* that one was closed or not to be had, and drawing is an error */
    LIST_ENTRY(connection) drawing;
    LIST_HEAD(, screen) owned;
    bool has_news; /* it has not been told where each of those stands */
};

enum { NAME_BUCKETS = 1024 };

LIST_HEAD(namesakes, screen);

struct sharing {
    struct stack stack;
    struct namesakes by_name[NAME_BUCKETS];
    uint64_t last_id;
    struct screen *shown; /* the top one, as last settled */
    struct event *rotation;
    bool is_unsettled;
};

void sharing_start(struct daemon *daemon);
void sharing_stop(struct daemon *daemon);
void sharing_settle(struct daemon *daemon);

/* Says that the stack has changed. */
void sharing_touch(struct daemon *daemon);

/* A screen on top of those of normal priority, with no owner. */
struct screen *sharing_open(struct daemon *daemon, struct user *user, const char *name);
void sharing_close(struct screen *screen);
void sharing_raise(struct screen *screen);
void sharing_set_priority(struct screen *screen, enum priority priority);

/* 0 for never. */
void sharing_set_expiry(struct screen *screen, uint32_t after_ms);

void seat_own(struct connection *connection, struct screen *screen);

/* NULL goes back to the default screen. */
void seat_draw_on(struct connection *connection, struct screen *screen);

/* Sends screen.shown or screen.hidden for each screen of which the connection knows otherwise. */
void seat_catch_up(struct connection *connection);

/* Closes its screens, unless they persist. */
void seat_leave(struct connection *connection);

/* A short list that holds every screen of this name, and perhaps others. */
struct namesakes *sharing_namesakes(struct sharing *sharing, const char *name);
