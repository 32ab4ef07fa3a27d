/* handle.h: the inside of a handle. */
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
    char frame_error[ERROR_SIZE]; /* why the first call was left out of the frame, or "" */

    bool is_disconnected;  /* a connection broke, and no other has been restored yet */
    int64_t retry_at_ms;   /* waiting for events makes no new connection before this */
    json_t *unanswered;    /* the requests and batches that were sent, the oldest first */
    bool minds_size;       /* the caller has asked for the size or for events */
    int rows;              /* of the panel, as last asked; 0 until then, and after a REDRAW */
    bool hears_of_reloads; /* this connection has sent display.listen */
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
