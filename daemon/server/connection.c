#include "daemon/server/connection.h"

#include "lib/base/clock.h"
#include "lib/base/fatal.h"
#include "lib/base/log.h"
#include "protocol/protocol.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/socket.h>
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

struct user *users_get(struct users *users, uid_t uid)
{
    struct user *user;
    LIST_FOREACH(user, users, link)
        if (user->uid == uid)
            return user;
    user = allocated(calloc(1, sizeof *user));
    user->uid = uid;
    LIST_INSERT_HEAD(users, user, link);
    return user;
}

void user_release(struct user *user)
{
    if (user->connections)
        return;
    LIST_REMOVE(user, link);
    free(user);
}

static bool is_backed_up(const struct connection *connection)
{
    return evbuffer_get_length(connection->output) >= OUTPUT_HIGH_WATER;
}

static void close_connection(struct connection *connection)
{
    if (connection->is_waiting)
        LIST_REMOVE(connection, waiting);
    LIST_REMOVE(connection, all);
    client_close(&connection->client);
    connection->user->buffered -= connection->buffered;
    connection->user->connections--;
    user_release(connection->user);
    rpc_abandon(&connection->exchange);
    event_free(connection->readable);
    event_free(connection->writable);
    evbuffer_free(connection->input);
    evbuffer_free(connection->output);
    close(connection->fd);
    free(connection);
}

/* Goes on with the line that is being answered. */
static void answer(struct connection *connection)
{
    struct exchange *exchange = &connection->exchange;
    if (!rpc_step(&connection->client, exchange))
        return;
    connection->is_waiting = !rpc_can_end(&connection->client, exchange);
    if (connection->is_waiting)
        LIST_INSERT_HEAD(&connection->connections->waiting, connection, waiting);
    else
        rpc_end(&connection->client, exchange, connection->output);
    client_commit(&connection->client);
}

/* Returns false if no whole line has come. A last line needs no line end. */
static bool begin_next_line(struct connection *connection)
{
    struct evbuffer *input = connection->input;
    size_t available = evbuffer_get_length(input), end_size = 0;
    ev_ssize_t end = evbuffer_search_eol(input, NULL, &end_size, EVBUFFER_EOL_LF).pos;
    size_t size = end < 0 ? available : (size_t)end;
    bool is_too_long = size > PROTOCOL_MAX_LINE || connection->skipping;
    bool is_complete = end >= 0 || connection->ended;
    if (!available || !(is_complete || is_too_long))
        return false;

    if (!is_too_long) {
        const char *line = (char *)evbuffer_pullup(input, (ev_ssize_t)(size + end_size));
        rpc_begin(line, size, &connection->exchange);
    } else if (!connection->skipping) {
        rpc_print(rpc_refusal(RPC_LIMIT, "a line may have %d bytes at most", PROTOCOL_MAX_LINE),
                  connection->output);
        evbuffer_add(connection->output, "\n", 1);
    }
    connection->skipping = end < 0;
    evbuffer_drain(input, size + end_size);
    return true;
}

/* A client that has gone without reading still gets its requests carried out. */
static void flush(struct connection *connection)
{
    struct evbuffer *output = connection->output;
    if (!connection->deaf && evbuffer_get_length(output) &&
        evbuffer_write(output, connection->fd) < 0)
        connection->deaf = errno != EAGAIN && errno != EINTR;
    if (connection->deaf)
        evbuffer_drain(output, evbuffer_get_length(output));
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
    if (connection->exchange.printed)
        connection->buffered += evbuffer_get_length(connection->exchange.printed);
    user->buffered += connection->buffered - before;
    if (user->buffered <= USER_MAX_BUFFERED || connection->buffered <= before ||
        connection->buffered <= READ_SIZE)
        return true;
    log_line("dropped a client of uid %u: that user's clients have over %d MiB of unread replies "
             "or unfinished requests",
             user->uid, USER_MAX_BUFFERED >> 20);
    return false;
}

/* Does what can be done now, and arranges to be called again. May free the connection. */
static void serve(struct connection *connection)
{
    uint64_t turn_end_ns = clock_now_ns() + TURN_NS;
    bool more = true;
    while (more && !connection->is_waiting && !is_backed_up(connection) &&
           clock_now_ns() < turn_end_ns) {
        more = connection->exchange.requests || begin_next_line(connection);
        if (connection->exchange.requests)
            answer(connection);
    }
    flush(connection);
    if (!evbuffer_get_length(connection->output)) {
        client_catch_up(&connection->client);
        flush(connection);
    }

    bool has_output = evbuffer_get_length(connection->output);
    if ((connection->ended && !more && !has_output) || !is_within_budget(connection)) {
        close_connection(connection);
        return;
    }
    watch(connection->readable, !more && !connection->ended);
    watch(connection->writable, has_output);
    if (more && !connection->is_waiting && !is_backed_up(connection))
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

static void wake(void *context)
{
    struct connection *connection = context;
    if (!event_pending(connection->writable, EV_WRITE, NULL))
        event_active(connection->writable, EV_WRITE, 0);
}

static bool notify(void *context, const char *method, const char *params)
{
    struct connection *connection = context;
    if (evbuffer_get_length(connection->output) >= NOTIFY_HIGH_WATER)
        flush(connection);
    if (evbuffer_get_length(connection->output) >= NOTIFY_HIGH_WATER)
        return false;
    if (!connection->deaf)
        evbuffer_add_printf(connection->output, RPC_NOTIFICATION_FORMAT "\n", method, params);
    wake(connection);
    return true;
}

/* The kernel rounds the size up to the smallest that it allows. */
static void shrink_buffers(void *context)
{
    const struct connection *connection = context;
    setsockopt(connection->fd, SOL_SOCKET, SO_SNDBUF, &(int){1}, sizeof(int));
}

void connection_open(struct connections *connections, struct user *user, pid_t pid, int fd)
{
    struct event_base *base = connections->base;
    struct connection *connection = allocated(malloc(sizeof *connection));
    *connection = (struct connection){
        .connections = connections,
        .user = user,
        .fd = fd,
        .readable = event_new(base, fd, EV_READ | EV_PERSIST, on_readable, connection),
        .writable = event_new(base, fd, EV_WRITE | EV_PERSIST, on_writable, connection),
        .input = evbuffer_new(),
        .output = evbuffer_new(),
    };
    client_open(&connection->client, connections->service, user->uid,
                &(struct transport){{notify, connection}, wake, shrink_buffers});
    connection->client.owner.pid = pid;
    LIST_INSERT_HEAD(&connections->all, connection, all);
    user->connections++;
    event_add(connection->readable, NULL);
}

void connections_resume(struct connections *connections)
{
    for (struct connection *at = LIST_FIRST(&connections->waiting), *next; at; at = next) {
        next = LIST_NEXT(at, waiting);
        if (rpc_can_end(&at->client, &at->exchange)) {
            LIST_REMOVE(at, waiting);
            at->is_waiting = false;
            rpc_end(&at->client, &at->exchange, at->output);
            serve(at);
        }
    }
}

void connections_close(struct connections *connections)
{
    for (struct connection *at = LIST_FIRST(&connections->all), *next; at; at = next) {
        next = LIST_NEXT(at, all);
        close_connection(at);
    }
}
