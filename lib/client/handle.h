/* handle.h: the inside of a handle, and the functions that the library's files share. */
#pragma once

#include "lib/client/session.h"
#include "lib/client/slcdc.h"
#include "lib/client/wire.h"

#include <stdbool.h>

enum { ERROR_SIZE = 640 };

struct slcdc {
    char *path;
    struct wire wire;
    int timeout_ms;
    json_int_t last_id;
    json_t *frame; /* the calls since slcdc_begin(), or NULL */
    char error[ERROR_SIZE];
    char *error_data;             /* the error's "data" as JSON text, or NULL */
    char frame_error[ERROR_SIZE]; /* why the first call was left out of the frame, or "" */

    bool is_disconnected;     /* a connection broke, and no other has been restored yet */
    int64_t retry_at_ms;      /* waiting for events makes no new connection before this */
    json_t *unanswered;       /* the requests and batches that were sent, the oldest first */
    bool needs_size;          /* the caller has asked for the size or for events */
    int rows;                 /* of the panel, as last asked; 0 until then, and after a REDRAW */
    bool listens_for_reloads; /* this connection has sent display.listen */
    bool is_tracked;          /* this connection has sent session.track for a new screen or grab */
    struct session session;
    json_t *to_restore; /* the session's requests that are yet to be sent; NULL unless restoring */
    json_t *held_back;  /* notifications that came while restoring, which must follow the REDRAW */

    json_t *queue;          /* notifications, and the library's own event types as integers */
    int epoll_fd, timer_fd; /* -1 until the caller first asks for events */
    struct slcdc_event event;
    json_t *event_message; /* these two own the event's strings */
    char *event_params;
};

/* Notes the message for slcdc_error(), and returns `code`. */
__attribute__((format(printf, 3, 4))) int handle_fail(struct slcdc *slcdc, int code,
                                                      const char *format, ...);

/* The same for an errno value from the wire. */
int handle_fail_wire(struct slcdc *slcdc, int error);

/* call.c: calls, alone and in frames */

/* slcdc_call() that takes the reference to `params`; NULL is a failed json_pack(). */
int call_with(struct slcdc *slcdc, const char *method, json_t *params, char **result);

/* connection.c: requests and their replies, across restarts of the daemon */

/* Sends a request or a batch and waits for its reply, for the caller to free. Connects if need be,
 * and restores the session first. Returns 0 or an SLCDC_E_* code. */
int connection_exchange(struct slcdc *slcdc, json_t *request, json_t **reply);

/* Connects, restores and reads as far as that goes without waiting, until there is an event. */
void connection_advance(struct slcdc *slcdc);

/* events.c: the events that the caller has not taken yet */

#define RECONFIGURED_METHOD "display.reconfigured"

/* Takes the reference to `message`. */
void event_queue_push(struct slcdc *slcdc, json_t *message);

/* Makes the descriptor of slcdc_fd() follow the wire, which has just been opened. */
void event_queue_follow_wire(struct slcdc *slcdc);

/* Makes that descriptor readable when there is work that the socket will not announce. */
void event_queue_arm(struct slcdc *slcdc);
