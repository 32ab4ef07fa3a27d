#include "clients/lcdproc/server.h"

#include "clients/lcdproc/protocol/commands.h"
#include "clients/lcdproc/widgets/render.h"
#include "lib/base/clock.h"
#include "lib/base/fatal.h"
#include "lib/base/systemd.h"
#include "lib/base/timer.h"

#include <err.h>
#include <errno.h>
#include <event2/event.h>
#include <event2/listener.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <signal.h>
#include <stdio.h>
#include <sys/param.h>
#include <unistd.h>

enum { MAX_CLIENTS = 64, SOCKET_BUFFER = 64 * 1024, RETRY_MS = 1000 };
enum { READ_SIZE = 64 * 1024 }; /* what one read brings is shown together */

struct lcdproc_connection {
    struct lcdproc_server *server;
    struct lcdproc_client *client; /* NULL while this place is free */
    int fd;
    struct event *readable, *writable;
};

struct lcdproc_server {
    struct event_base *base;
    struct evconnlistener *listener;
    struct event *timer, *listener_pause;
    struct lcdproc_display *display;
    struct bridge *bridge;
    uint64_t retry_ms; /* after a failure, when to try the daemon again; else 0 */
    struct lcdproc_connection connections[MAX_CLIENTS];
};

/* Calls to the daemon block, so after a failure the bridge waits a while before it tries again. */
static void note_outcome(struct lcdproc_server *server, int code)
{
    if (code && !server->retry_ms)
        warnx("%s", slcdc_error(server->display->slcdc));
    if (!code && server->retry_ms)
        warnx("the daemon answers again");
    server->retry_ms = code ? clock_now_ms() + RETRY_MS : 0;
    server->display->is_stale |= code != 0;
}

/* Returns how long until the picture changes by itself. */
static uint64_t show(struct lcdproc_server *server)
{
    struct bridge *bridge = server->bridge;
    if (bridge->now_ms < server->retry_ms)
        return server->retry_ms - bridge->now_ms;
    struct lcdproc_picture picture;
    int code = server->display->is_stale ? display_prepare(server->display) : 0;
    bool is_empty = !bridge->menu.open && !bridge->current;
    uint64_t wait_ms = is_empty ? BRIDGE_NEVER : render(bridge, &picture);
    if (!code)
        code = display_show(server->display, is_empty ? NULL : &picture);
    note_outcome(server, code);
    if (code)
        return RETRY_MS;
    uint64_t grab_wait_ms = display_wait_ms(server->display);
    return MIN(wait_ms, grab_wait_ms);
}

/* A failed write needs no care: the next read ends the connection. */
static void flush(struct lcdproc_connection *connection)
{
    struct evbuffer *output = connection->client->output;
    if (evbuffer_get_length(output) && evbuffer_write(output, connection->fd) < 0 &&
        errno != EAGAIN)
        evbuffer_drain(output, evbuffer_get_length(output));
    if (evbuffer_get_length(output))
        event_add(connection->writable, NULL);
}

static bool take_events(struct lcdproc_server *server)
{
    bool took_any = false;
    while (display_take_event(server->display))
        took_any = true;
    return took_any;
}

/* Follows every event: brings the daemon and the clients up to date, and sets the timer. Replies
 * go out last, so a client that has one knows that the daemon has the change. */
static void update_all(struct lcdproc_server *server)
{
    uint64_t wait_ms;
    do {
        bridge_advance(server->bridge, clock_now_ms());
        wait_ms = show(server);
    } while (take_events(server));
    wait_ms = MIN(wait_ms, bridge_wait_ms(server->bridge));
    if (wait_ms == BRIDGE_NEVER)
        evtimer_del(server->timer);
    else
        timer_start(server->timer, wait_ms);
    bridge_announce(server->bridge);
    for (int i = 0; i < MAX_CLIENTS; i++)
        if (server->connections[i].client)
            flush(&server->connections[i]);
}

static void on_wake(evutil_socket_t fd, short what, void *context)
{
    update_all(context);
}

static void hang_up(struct lcdproc_connection *connection)
{
    flush(connection);
    event_free(connection->readable);
    event_free(connection->writable);
    close(connection->fd);
    bridge_remove_client(connection->client);
    connection->client = NULL;
}

static void on_readable(evutil_socket_t fd, short what, void *context)
{
    struct lcdproc_connection *connection = context;
    char bytes[READ_SIZE];
    ssize_t size = read(fd, bytes, sizeof bytes);
    if (size < 0 && (errno == EAGAIN || errno == EINTR))
        return;
    bridge_advance(connection->server->bridge, clock_now_ms());
    if (size > 0)
        dispatch_bytes(connection->client, bytes, (size_t)size);
    if (size <= 0 || connection->client->has_left)
        hang_up(connection);
    update_all(connection->server);
}

/* The client has read some of a backlog, in which a "listen" may have found no room. */
static void on_writable(evutil_socket_t fd, short what, void *context)
{
    struct lcdproc_connection *connection = context;
    flush(connection);
    update_all(connection->server);
}

static void on_accept(struct evconnlistener *listener, evutil_socket_t fd, struct sockaddr *address,
                      int size, void *context)
{
    struct lcdproc_server *server = context;
    struct lcdproc_connection *connection = server->connections;
    while (connection < server->connections + MAX_CLIENTS && connection->client)
        connection++;
    if (connection == server->connections + MAX_CLIENTS) {
        dprintf(fd, "huh? there may be %d clients at most\n", MAX_CLIENTS);
        close(fd);
        return;
    }
    /* Keep-alive frees the place of a client whose host has vanished. */
    setsockopt(fd, SOL_SOCKET, SO_KEEPALIVE, &(int){1}, sizeof(int));
    setsockopt(fd, SOL_SOCKET, SO_SNDBUF, &(int){SOCKET_BUFFER}, sizeof(int));
    setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    *connection = (struct lcdproc_connection){
        .server = server,
        .client = bridge_add_client(server->bridge),
        .fd = fd,
        .readable =
            allocated(event_new(server->base, fd, EV_READ | EV_PERSIST, on_readable, connection)),
        .writable = allocated(event_new(server->base, fd, EV_WRITE, on_writable, connection)),
    };
    event_add(connection->readable, NULL);
    /* News of a reload may be unread, and this client is about to be told the size. */
    if (!server->retry_ms)
        note_outcome(server, display_prepare(server->display));
    update_all(server);
}

/* Without a pause, a lack of descriptors would make the loop spin. */
static void on_accept_error(struct evconnlistener *listener, void *context)
{
    struct lcdproc_server *server = context;
    warn("cannot accept a client");
    evconnlistener_disable(listener);
    timer_start(server->listener_pause, RETRY_MS);
}

static void on_pause_end(evutil_socket_t fd, short what, void *context)
{
    evconnlistener_enable(context);
}

static void on_signal(evutil_socket_t number, short what, void *context)
{
    event_base_loopbreak(context);
}

void server_run(struct lcdproc_display *display, int listening_fd)
{
    struct event_base *base = allocated(event_base_new());
    struct lcdproc_server server = {.base = base, .display = display, .bridge = display->bridge};
    server.listener = allocated(
        evconnlistener_new(base, on_accept, &server, LEV_OPT_CLOSE_ON_FREE, 0, listening_fd));
    evconnlistener_set_error_cb(server.listener, on_accept_error);
    server.listener_pause = allocated(evtimer_new(base, on_pause_end, server.listener));
    server.timer = allocated(evtimer_new(base, on_wake, &server));
    struct event *watches[] = {
        allocated(
            event_new(base, slcdc_fd(display->slcdc), EV_READ | EV_PERSIST, on_wake, &server)),
        allocated(evsignal_new(base, SIGINT, on_signal, base)),
        allocated(evsignal_new(base, SIGTERM, on_signal, base)),
        NULL,
    };
    for (int i = 0; watches[i]; i++)
        event_add(watches[i], NULL);

    struct event *watchdog = systemd_ready(base);
    event_base_dispatch(base);
    if (watchdog)
        event_free(watchdog);

    for (int i = 0; i < MAX_CLIENTS; i++)
        if (server.connections[i].client)
            hang_up(&server.connections[i]);
    for (int i = 0; watches[i]; i++)
        event_free(watches[i]);
    event_free(server.timer);
    event_free(server.listener_pause);
    evconnlistener_free(server.listener);
    event_base_free(base);
}
