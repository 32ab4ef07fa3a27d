#include "daemon/server/connection.h"

#include "lib/base/clock.h"
#include "lib/base/log.h"
#include "protocol/protocol.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    /* A connection's turn: so little that a flood starves nobody. */
    READ_SIZE = 8 * 1024,
    TURN_NS = 1000000,
    /* With this much unread, it first loses notifications, and then its requests wait. A client
     * that asks for no replies and never reads thus goes on working. */
    NOTIFY_HIGH_WATER = 4 * 1024,
    OUTPUT_HIGH_WATER = 32 * 1024,
};

static bool is_waiting(const struct connection *connection)
{
    return connection->exchange.replies;
}

static bool is_backed_up(const struct connection *connection)
{
    return evbuffer_get_length(connection->output) >= OUTPUT_HIGH_WATER;
}

static void close_connection(struct connection *connection)
{
    if (is_waiting(connection))
        LIST_REMOVE(connection, waiting);
    LIST_REMOVE(connection, all);
    watcher_stop(connection);
    seat_leave(connection);
    connection->user->buffered -= connection->buffered;
    connection->user->connections--;
    user_release(connection->user);
    connection->daemon->counters.connections--;
    json_decref(connection->exchange.replies);
    event_free(connection->readable);
    event_free(connection->writable);
    evbuffer_free(connection->input);
    evbuffer_free(connection->output);
    close(connection->fd);
    free(connection);
}

static int add_output(const char *text, size_t size, void *output)
{
    return evbuffer_add(output, text, size);
}

/* Takes the reference to `message`, which may be NULL. */
static void send_message(struct connection *connection, json_t *message)
{
    if (message && !connection->deaf) {
        json_dump_callback(message, add_output, connection->output, JSON_COMPACT);
        evbuffer_add(connection->output, "\n", 1);
    }
    json_decref(message);
}

static void answer(struct connection *connection, const char *line, size_t size)
{
    struct exchange *exchange = &connection->exchange;
    rpc_begin(connection, line, size, exchange);
    if (exchange->waits && !display_has_reached(&connection->daemon->display, exchange->version))
        LIST_INSERT_HEAD(&connection->daemon->waiting, connection, waiting);
    else
        send_message(connection, rpc_end(connection, exchange));
    sharing_settle(connection->daemon);
    seat_catch_up(connection);
}

/* Returns false if no whole line has come. A last line needs no line end. */
static bool answer_next_line(struct connection *connection)
{
    struct evbuffer *input = connection->input;
    size_t available = evbuffer_get_length(input), end_size = 0;
    ev_ssize_t end = evbuffer_search_eol(input, NULL, &end_size, EVBUFFER_EOL_LF).pos;
    size_t size = end < 0 ? available : (size_t)end;
    if (!available ||
        (end < 0 && size <= PROTOCOL_MAX_LINE && !connection->ended && !connection->skipping))
        return false;

    if (!connection->skipping && size > PROTOCOL_MAX_LINE)
        send_message(connection,
                     rpc_refusal(RPC_LIMIT, "a line may have %d bytes at most", PROTOCOL_MAX_LINE));
    else if (!connection->skipping)
        answer(connection, (char *)evbuffer_pullup(input, (ev_ssize_t)(size + end_size)), size);
    connection->skipping = end < 0;
    evbuffer_drain(input, size + end_size);
    return true;
}

/* A client that has gone without reading still gets its requests carried out. */
static void flush(struct connection *connection)
{
    struct evbuffer *output = connection->output;
    if (evbuffer_get_length(output) && evbuffer_write(output, connection->fd) < 0 &&
        errno != EAGAIN && errno != EINTR) {
        connection->deaf = true;
        evbuffer_drain(output, evbuffer_get_length(output));
    }
}

/* A client that has read everything is told how things stand now. */
static void send_news(struct connection *connection)
{
    if (evbuffer_get_length(connection->output))
        return;
    seat_catch_up(connection);
    const char *line = watcher_take(connection);
    if (line)
        evbuffer_add_printf(connection->output, "%s\n", line);
    flush(connection);
}

static void watch(struct event *event, bool wanted)
{
    if (wanted)
        event_add(event, NULL);
    else
        event_del(event);
}

/* One connection's buffers are bounded, but a user has many. Over the budget, those that hold
 * more than a turn's worth are dropped as they grow. */
static bool is_within_budget(struct connection *connection)
{
    struct user *user = connection->user;
    size_t before = connection->buffered;
    connection->buffered =
        evbuffer_get_length(connection->input) + evbuffer_get_length(connection->output);
    user->buffered += connection->buffered - before;
    if (user->buffered <= USER_MAX_BUFFERED || connection->buffered <= before ||
        connection->buffered <= READ_SIZE)
        return true;
    log_line("dropped a client of uid %u, whose clients have over %d MiB unread or unfinished",
             user->uid, USER_MAX_BUFFERED >> 20);
    return false;
}

/* Does what can be done now, and arranges to be called again. May free the connection. */
static void serve(struct connection *connection)
{
    struct daemon *daemon = connection->daemon;
    uint64_t turn_end_ns = clock_now_ns() + TURN_NS;
    bool more = true;
    while (more && !is_waiting(connection) && !is_backed_up(connection) &&
           clock_now_ns() < turn_end_ns)
        more = answer_next_line(connection);
    flush(connection);
    send_news(connection);

    bool has_output = evbuffer_get_length(connection->output);
    if ((connection->ended && !more && !has_output) || !is_within_budget(connection)) {
        close_connection(connection);
        sharing_settle(daemon);
        return;
    }
    watch(connection->readable, !more && !connection->ended);
    watch(connection->writable, has_output);
    if (more && !is_waiting(connection) && !is_backed_up(connection))
        event_add(connection->writable, &(struct timeval){0}); /* after the others' turns */
}

static void on_readable(evutil_socket_t fd, short what, void *context)
{
    struct connection *connection = context;
    char data[READ_SIZE];
    ssize_t size = read(fd, data, sizeof data);
    if (size > 0)
        evbuffer_add(connection->input, data, (size_t)size);
    else if (size == 0 || (errno != EAGAIN && errno != EINTR))
        connection->ended = true;
    serve(connection);
}

static void on_writable(evutil_socket_t fd, short what, void *context)
{
    serve(context);
}

void connection_open(struct daemon *daemon, struct user *user, int fd)
{
    struct connection *connection = malloc(sizeof *connection);
    if (!connection)
        abort();
    *connection = (struct connection){
        .daemon = daemon,
        .user = user,
        .fd = fd,
        .readable = event_new(daemon->base, fd, EV_READ | EV_PERSIST, on_readable, connection),
        .writable = event_new(daemon->base, fd, EV_WRITE | EV_PERSIST, on_writable, connection),
        .input = evbuffer_new(),
        .output = evbuffer_new(),
    };
    LIST_INSERT_HEAD(&daemon->connections, connection, all);
    connection->user->connections++;
    daemon->counters.connections++;
    event_add(connection->readable, NULL);
}

bool connection_notify(struct connection *connection, const char *method, json_t *params)
{
    if (evbuffer_get_length(connection->output) >= NOTIFY_HIGH_WATER)
        flush(connection);
    if (evbuffer_get_length(connection->output) >= NOTIFY_HIGH_WATER) {
        json_decref(params);
        return false;
    }
    send_message(connection, rpc_notification(method, params));
    connection_wake(connection);
    return true;
}

void connection_wake(struct connection *connection)
{
    if (!event_pending(connection->writable, EV_WRITE, NULL))
        event_active(connection->writable, EV_WRITE, 0);
}

void connections_resume(struct daemon *daemon)
{
    for (struct connection *at = LIST_FIRST(&daemon->waiting), *next; at; at = next) {
        next = LIST_NEXT(at, waiting);
        if (display_has_reached(&daemon->display, at->exchange.version)) {
            LIST_REMOVE(at, waiting);
            send_message(at, rpc_end(at, &at->exchange));
            serve(at);
        }
    }
}

void connections_close(struct daemon *daemon)
{
    for (struct connection *at = LIST_FIRST(&daemon->connections), *next; at; at = next) {
        next = LIST_NEXT(at, all);
        close_connection(at);
    }
}
