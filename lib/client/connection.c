#include "lib/client/connection.h"

#include "lib/base/json_fields.h"
#include "lib/client/event_queue.h"

#include <errno.h>
#include <sys/epoll.h>

void connection_drop(struct slcdc *slcdc)
{
    /* A forked child may hold the socket open, and closing would then not end the watch. */
    if (slcdc->epoll_fd >= 0)
        epoll_ctl(slcdc->epoll_fd, EPOLL_CTL_DEL, slcdc->wire.fd, NULL);
    wire_close(&slcdc->wire);
    if (!slcdc->is_disconnected)
        event_queue_push(slcdc, json_integer(SLCDC_EVENT_DISCONNECTED));
    slcdc->is_disconnected = true;
}

static json_t *id_of(const json_t *message)
{
    return json_object_get(json_is_array(message) ? json_array_get(message, 0) : message, "id");
}

/* Replies to calls that timed out are passed over. A refusal of a whole line has a null id. */
static int await_reply(struct slcdc *slcdc, const json_t *request, json_t **reply, int64_t deadline)
{
    for (;;) {
        int error = wire_receive(&slcdc->wire, reply, deadline);
        if (error) {
            if (error != ETIMEDOUT)
                connection_drop(slcdc);
            return handle_fail_wire(slcdc, error);
        }
        if (json_is_null(id_of(*reply)) || json_equal(id_of(*reply), id_of(request)))
            return 0;
        if (json_object_get(*reply, "method"))
            event_queue_push(slcdc, *reply);
        else
            json_decref(*reply);
        *reply = NULL;
    }
}

/* The session goes out as notifications, so nothing here waits for the daemon. */
static int repeat_session(struct slcdc *slcdc, int64_t deadline)
{
    int error = 0;
    for (size_t i = 0; !error && i < json_array_size(slcdc->session); i++)
        error = wire_send(&slcdc->wire, json_array_get(slcdc->session, i), deadline);
    return error;
}

int connection_ensure(struct slcdc *slcdc, int64_t deadline)
{
    if (slcdc->wire.fd >= 0)
        return 0;
    int error = wire_open(&slcdc->wire, slcdc->path, deadline);
    if (!error)
        error = repeat_session(slcdc, deadline);
    if (error) {
        wire_close(&slcdc->wire);
        return handle_fail_wire(slcdc, error);
    }
    event_queue_follow_wire(slcdc);
    if (slcdc->is_disconnected)
        event_queue_push(slcdc, json_integer(SLCDC_EVENT_REDRAW));
    slcdc->is_disconnected = false;
    return 0;
}

/* A daemon that will not take the connection says why before it hangs up. */
static bool was_turned_away(struct slcdc *slcdc)
{
    json_t *message = NULL;
    wire_receive(&slcdc->wire, &message, wire_deadline(0));
    const json_t *error = json_object_get(message, "error");
    bool refused = json_is_null(id_of(message)) &&
                   json_integer_value(json_object_get(error, "code")) == SLCDC_E_LIMIT;
    if (refused) {
        handle_fail(slcdc, SLCDC_E_LIMIT, "%s", string_at(error, "message"));
        connection_drop(slcdc);
    }
    json_decref(message);
    return refused;
}

/* A request that could not be sent was not carried out, so it is safe to send it again. */
static int send_request(struct slcdc *slcdc, const json_t *request, int64_t deadline)
{
    int error = EPIPE;
    for (int try = 0; try < 2 && error == EPIPE; try++) {
        int code = connection_ensure(slcdc, deadline);
        if (code)
            return code;
        error = wire_send(&slcdc->wire, request, deadline);
        if (error == EPIPE && was_turned_away(slcdc))
            return SLCDC_E_LIMIT;
        if (error)
            connection_drop(slcdc);
    }
    return error ? handle_fail_wire(slcdc, error) : 0;
}

int connection_exchange(struct slcdc *slcdc, json_t *request, json_t **reply)
{
    int64_t deadline = wire_deadline(slcdc->timeout_ms);
    int code = send_request(slcdc, request, deadline);
    if (!code)
        code = await_reply(slcdc, request, reply, deadline);
    event_queue_arm(slcdc);
    return code;
}
