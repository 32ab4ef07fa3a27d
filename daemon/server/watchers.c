#include "daemon/server/watchers.h"

#include "daemon/methods/picture_json.h"
#include "daemon/server/connection.h"

#include <string.h>
#include <sys/socket.h>

void watchers_free(struct watchers *watchers)
{
    free(watchers->lines[0]);
    free(watchers->lines[1]);
    watchers->lines[0] = watchers->lines[1] = NULL;
}

void watchers_update(struct watchers *watchers, const struct display *display)
{
    bool live = display->state == DEVICE_READY;
    if (live == watchers->live && picture_equal(&watchers->picture, &display->shown))
        return;
    watchers->picture = display->shown;
    watchers->live = live;
    watchers_free(watchers);
    struct connection *connection;
    LIST_FOREACH(connection, &watchers->all, watcher.link) {
        connection->watcher.is_owed = true;
        connection_wake(connection);
    }
}

void watcher_start(struct connection *connection, bool wants_pixels)
{
    struct watcher *watcher = &connection->watcher;
    /* The kernel's buffer would be a backlog too, so it gets the smallest there is. */
    setsockopt(connection->fd, SOL_SOCKET, SO_SNDBUF, &(int){1}, sizeof(int));
    if (!watcher->watching)
        LIST_INSERT_HEAD(&connection->daemon->watchers.all, connection, watcher.link);
    watcher->watching = true;
    watcher->wants_pixels = wants_pixels;
    watcher->is_owed = connection->daemon->display.shown_version > 0;
}

void watcher_stop(struct connection *connection)
{
    if (connection->watcher.watching)
        LIST_REMOVE(connection, watcher.link);
    connection->watcher = (struct watcher){0};
}

const char *watcher_take(struct connection *connection)
{
    struct watcher *watcher = &connection->watcher;
    char **line = &connection->daemon->watchers.lines[watcher->wants_pixels];
    if (!watcher->is_owed)
        return NULL;
    watcher->is_owed = false;
    if (!*line) {
        json_t *view = view_describe(&connection->daemon->display, watcher->wants_pixels);
        json_t *message = rpc_notification("display.changed", view);
        *line = json_dumps(message, JSON_COMPACT);
        json_decref(message);
    }
    return *line;
}
