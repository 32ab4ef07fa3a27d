/* session.h: what a connection has set up in the daemon, and so what the next one must repeat.
 *
 * It is a table that the daemon's replies and notifications fill in. Screens go by name: a
 * connection owns one of a name at most, and ids do not outlive a daemon. No I/O happens here. */
#pragma once

#include <jansson.h>
#include <stdbool.h>

struct session {
    json_t *screens;       /* by name, the one raised last at the end */
    json_t *subscriptions; /* the parameters, by method */
    json_t *current;       /* the name of the screen that is drawn on; NULL if that is lost */
    json_t *places;        /* by name, from the last screen.moved of each screen */
    json_t *tracking;      /* for session.track, from the last session.moved; or NULL */
    json_t *closings;      /* closed screens that a reply under way may still describe as open */
};

/* False when out of memory; it must be freed even then. */
bool session_init(struct session *session);
void session_free(struct session *session);

/* Takes in the reply to one request of the caller's. */
void session_note_reply(struct session *session, const json_t *request, const json_t *reply);

/* Returns false if the notification is for the session alone, and no event for the caller. */
bool session_note_notification(struct session *session, const json_t *message);

/* To be called when no reply is under way any more. */
void session_end_exchange(struct session *session);

/* The requests, without ids, that bring a new connection to this state; never none. The names of
 * screens that have expired meanwhile are added to `expired` instead. */
json_t *session_requests(struct session *session, json_t *expired);

/* Takes in the reply to one of those. For a screen that did not come back, it returns the
 * notification that says why; else NULL. */
json_t *session_note_restored(struct session *session, const json_t *request, const json_t *reply);

/* A screen.closed or screen.taken that the library makes itself. */
json_t *session_notification(const char *method, const char *name);

/* Whether a request, or one in a batch, sets up something that must be resumed in its place. */
bool session_needs_tracking(const json_t *request);
