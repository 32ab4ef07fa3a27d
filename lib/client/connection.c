#include "lib/client/handle.h"

#include "lib/base/json_fields.h"

#include <errno.h>
#include <string.h>
#include <sys/epoll.h>

enum { RETRY_MS = 200 };

/* How long a look for events waits for a daemon that is back. Mostly the caller then has REDRAW
 * before it draws its next frame, whose glyphs that daemon does not know yet. */
enum { RESTORE_WAIT_MS = 100 };

/* A session is restored one batch at a time, each small enough for an empty socket. So sending
 * never waits, and a caller that only polls for events gets through any number of screens. */
enum { RESTORE_BATCH = 64 };

static bool is_closing(const json_t *message)
{
    return strcmp(string_at(message, "method"), "screen.closed") == 0;
}

/* Takes the reference to `message`. */
static void take_notification(struct slcdc *slcdc, json_t *message)
{
    if (!session_note_notification(&slcdc->session, message))
        json_decref(message);
    else if (slcdc->to_restore)
        json_array_append_new(slcdc->held_back, message);
    else
        event_queue_push(slcdc, message);
}

/* Of a restoration that broke off, only the closing of screens still holds. */
static void end_restoring(struct slcdc *slcdc, bool is_complete)
{
    json_decref(slcdc->to_restore);
    slcdc->to_restore = NULL;
    if (is_complete) {
        slcdc->is_disconnected = false;
        event_queue_push(slcdc, json_integer(SLCDC_EVENT_REDRAW));
    }
    for (size_t i = 0; i < json_array_size(slcdc->held_back); i++)
        if (is_complete || is_closing(json_array_get(slcdc->held_back, i)))
            event_queue_push(slcdc, json_incref(json_array_get(slcdc->held_back, i)));
    json_array_clear(slcdc->held_back);
}

static void drop(struct slcdc *slcdc)
{
    /* A forked child may hold the socket open, and closing would then not end the watch. */
    if (slcdc->epoll_fd >= 0)
        epoll_ctl(slcdc->epoll_fd, EPOLL_CTL_DEL, slcdc->wire.fd, NULL);
    wire_close(&slcdc->wire);
    slcdc->listens_for_reloads = false;
    slcdc->is_tracked = false;
    json_array_clear(slcdc->unanswered);
    session_end_exchange(&slcdc->session);
    end_restoring(slcdc, false);
    if (!slcdc->is_disconnected)
        event_queue_push(slcdc, json_integer(SLCDC_EVENT_DISCONNECTED));
    slcdc->is_disconnected = true;
}

/* A request or a reply that stands alone counts as a batch of one. */
static const json_t *member(const json_t *message, size_t index)
{
    return json_is_array(message) ? json_array_get(message, index) : index ? NULL : message;
}

static json_t *id_of(const json_t *message)
{
    return json_object_get(member(message, 0), "id");
}

static void take_reply(struct slcdc *slcdc, const json_t *requests, const json_t *replies)
{
    for (size_t i = 0; member(requests, i); i++) {
        const json_t *request = member(requests, i), *reply = member(replies, i);
        json_t *refusal;
        if (!slcdc->to_restore)
            session_note_reply(&slcdc->session, request, reply);
        else if ((refusal = session_note_restored(&slcdc->session, request, reply)))
            take_notification(slcdc, refusal);
    }
}

/* Takes in one message. Replies come in the order of their requests, also those that the caller
 * has given up on; the last one due goes to `reply`, unless that is NULL. Returns 0 or an errno
 * value, which is EUSERS, with the error noted, if the daemon will not take the connection. */
static int receive(struct slcdc *slcdc, json_t **reply, int64_t deadline)
{
    json_t *message;
    int error = wire_receive(&slcdc->wire, &message, deadline);
    if (error)
        return error;
    const json_t *request = json_array_get(slcdc->unanswered, 0);
    const json_t *failure = json_object_get(message, "error");
    bool refuses_line = json_is_null(id_of(message));
    if (json_object_get(message, "method")) {
        take_notification(slcdc, json_incref(message));
    } else if (refuses_line && (!request || slcdc->to_restore)) {
        handle_fail(slcdc, SLCDC_E_LIMIT, "%s", string_at(failure, "message"));
        error = EUSERS;
    } else if (refuses_line || json_equal(id_of(message), id_of(request))) {
        take_reply(slcdc, request, message);
        json_array_remove(slcdc->unanswered, 0);
        if (reply && !json_array_size(slcdc->unanswered))
            *reply = json_incref(message);
    }
    if (!json_array_size(slcdc->unanswered))
        session_end_exchange(&slcdc->session);
    json_decref(message);
    return error;
}

/* Returns as receive() does, and drops the connection on any error. */
static int transmit(struct slcdc *slcdc, json_t *request, int64_t deadline)
{
    int error = wire_send(&slcdc->wire, request, deadline);
    if (!error && json_array_append(slcdc->unanswered, request) == 0)
        return 0;
    /* The daemon's last words may be that a screen has closed, or why it hangs up. */
    int last_error;
    while (!(last_error = receive(slcdc, NULL, wire_deadline(0))))
        continue;
    drop(slcdc);
    return last_error == EUSERS ? EUSERS : error ? error : ENOMEM;
}

/* Returns as receive() does, and drops the connection on any error but a time-out. */
static int receive_or_drop(struct slcdc *slcdc, json_t **reply, int64_t deadline)
{
    int error = receive(slcdc, reply, deadline);
    if (error && error != ETIMEDOUT)
        drop(slcdc);
    return error;
}

static int send_next_batch(struct slcdc *slcdc, int64_t deadline)
{
    json_t *batch = json_array(), *request;
    for (int i = 0; i < RESTORE_BATCH && (request = json_array_get(slcdc->to_restore, 0)); i++) {
        json_object_set_new(request, "id", json_integer(++slcdc->last_id));
        json_array_append(batch, request);
        json_array_remove(slcdc->to_restore, 0);
    }
    int error = transmit(slcdc, batch, deadline);
    json_decref(batch);
    return error;
}

static int open_wire(struct slcdc *slcdc, int64_t deadline)
{
    slcdc->retry_at_ms = wire_deadline(RETRY_MS);
    int error = wire_open(&slcdc->wire, slcdc->path, deadline);
    if (error)
        return error;
    event_queue_follow_wire(slcdc);
    if (!slcdc->is_disconnected)
        return 0;
    json_t *expired = json_array();
    slcdc->to_restore = session_requests(&slcdc->session, expired);
    for (size_t i = 0; i < json_array_size(expired); i++) {
        const char *name = json_string_value(json_array_get(expired, i));
        take_notification(slcdc, session_notification("screen.closed", name));
    }
    json_decref(expired);
    if (!slcdc->to_restore)
        drop(slcdc);
    return slcdc->to_restore ? 0 : ENOMEM;
}

/* Without an id, so that a daemon that lacks the method says nothing. If it cannot be sent, the
 * next read or write finds out why. */
static void ask_for_reloads(struct slcdc *slcdc, int64_t deadline)
{
    if (!slcdc->needs_size || slcdc->listens_for_reloads || json_array_size(slcdc->unanswered) ||
        json_object_get(slcdc->session.subscriptions, "display.listen"))
        return;
    json_t *request = json_pack("{ss ss}", "jsonrpc", "2.0", "method", "display.listen");
    slcdc->listens_for_reloads = wire_send(&slcdc->wire, request, deadline) == 0;
    json_decref(request);
}

/* Without an id, for the same reason. */
static void ask_for_tracking(struct slcdc *slcdc, const json_t *next_request, int64_t deadline)
{
    if (slcdc->is_tracked || !session_needs_tracking(next_request))
        return;
    json_t *request = json_pack("{ss ss}", "jsonrpc", "2.0", "method", "session.track");
    slcdc->is_tracked = wire_send(&slcdc->wire, request, deadline) == 0;
    json_decref(request);
}

/* Connects and restores. After a time-out, the next call goes on where this one stopped. */
static int get_ready(struct slcdc *slcdc, int64_t deadline)
{
    int error = slcdc->wire.fd < 0 ? open_wire(slcdc, deadline) : 0;
    while (!error && slcdc->to_restore) {
        if (json_array_size(slcdc->unanswered))
            error = receive_or_drop(slcdc, NULL, deadline);
        else if (json_array_size(slcdc->to_restore))
            error = send_next_batch(slcdc, deadline);
        else
            end_restoring(slcdc, true);
    }
    if (!error)
        ask_for_reloads(slcdc, deadline);
    return error;
}

int connection_exchange(struct slcdc *slcdc, json_t *request, json_t **reply)
{
    int64_t deadline = wire_deadline(slcdc->timeout_ms);
    /* A request that could not be sent was not carried out, so it is safe to send it again. */
    int error = EPIPE;
    for (int try = 0; try < 2 && error == EPIPE; try++) {
        error = get_ready(slcdc, deadline);
        if (error)
            continue;
        ask_for_tracking(slcdc, request, deadline);
        error = transmit(slcdc, request, deadline);
    }
    *reply = NULL;
    while (!error && !*reply)
        error = receive_or_drop(slcdc, reply, deadline);
    event_queue_arm(slcdc);
    return error == EUSERS ? SLCDC_E_LIMIT : error ? handle_fail_wire(slcdc, error) : 0;
}

void connection_advance(struct slcdc *slcdc)
{
    int64_t now = wire_deadline(0);
    bool is_new = slcdc->wire.fd < 0;
    if (json_array_size(slcdc->queue) || (is_new && now < slcdc->retry_at_ms))
        return;
    int error = is_new ? open_wire(slcdc, now) : 0;
    if (!error)
        error = get_ready(slcdc, is_new ? wire_deadline(RESTORE_WAIT_MS) : now);
    while (!error && !json_array_size(slcdc->queue))
        error = receive_or_drop(slcdc, NULL, now);
}
