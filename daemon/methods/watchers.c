#include "daemon/methods/watchers.h"

#include "daemon/methods/describe.h"

void watchers_forget(struct watchers *watchers)
{
    free(watchers->json[0]);
    free(watchers->json[1]);
    watchers->json[0] = watchers->json[1] = NULL;
}

void watchers_update(struct watchers *watchers)
{
    const struct display *display = watchers->display;
    bool live = display->health.state == DEVICE_READY;
    if (!watchers->is_outdated && live == watchers->live &&
        picture_equal(&watchers->picture, &display->shown))
        return;
    watchers->is_outdated = false;
    watchers->picture = display->shown;
    watchers->live = live;
    watchers_forget(watchers);
    struct watcher *watcher;
    LIST_FOREACH(watcher, &watchers->all, link) {
        watcher->has_pending_picture = true;
        watcher->wake(watcher->context);
    }
}

void watchers_add(struct watchers *watchers, struct watcher *watcher, bool wants_pixels)
{
    if (!watcher->is_watching)
        LIST_INSERT_HEAD(&watchers->all, watcher, link);
    watcher->is_watching = true;
    watcher->wants_pixels = wants_pixels;
    watcher->has_pending_picture = watchers->display->shown_version > 0;
}

void watchers_remove(struct watcher *watcher)
{
    if (watcher->is_watching)
        LIST_REMOVE(watcher, link);
    watcher->is_watching = watcher->has_pending_picture = false;
}

const char *watchers_take(struct watchers *watchers, struct watcher *watcher)
{
    char **text = &watchers->json[watcher->wants_pixels];
    if (!watcher->has_pending_picture)
        return NULL;
    watcher->has_pending_picture = false;
    if (!*text) {
        json_t *picture = picture_json(watchers->display, watcher->wants_pixels);
        *text = json_dumps(picture, JSON_COMPACT);
        json_decref(picture);
    }
    return *text;
}
