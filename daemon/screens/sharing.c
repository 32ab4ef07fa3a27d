#include "daemon/screens/sharing.h"

#include "daemon/server/connection.h"
#include "lib/base/timer.h"

#include <string.h>

static bool notify_owner(const struct screen *screen, const char *method)
{
    return connection_notify(
        screen->owner, method,
        json_pack("{ss sI}", "name", screen->name, "id", (json_int_t)screen->id));
}

static void tell_owner(struct screen *screen)
{
    bool shown = screen == screen->daemon->sharing.shown;
    if (!screen->owner || screen->told == (shown ? TOLD_SHOWN : TOLD_HIDDEN))
        return;
    if (notify_owner(screen, shown ? "screen.shown" : "screen.hidden"))
        screen->told = shown ? TOLD_SHOWN : TOLD_HIDDEN;
    else
        screen->owner->seat.has_news = true;
}

void sharing_touch(struct daemon *daemon)
{
    daemon->sharing.is_unsettled = true;
    display_touch(&daemon->display);
}

void sharing_settle(struct daemon *daemon)
{
    struct sharing *sharing = &daemon->sharing;
    if (!sharing->is_unsettled)
        return;
    sharing->is_unsettled = false;
    struct screen *before = sharing->shown, *top = stack_top(&sharing->stack);
    sharing->shown = top;
    if (before)
        tell_owner(before);
    if (top)
        tell_owner(top);

    if (!top || !top->rotate_ms || !stack_next_turn(&sharing->stack, true))
        evtimer_del(sharing->rotation);
    else if (top != before || !evtimer_pending(sharing->rotation, NULL))
        timer_start(sharing->rotation, top->rotate_ms);
    input_review(daemon);
}

static void on_rotation(evutil_socket_t fd, short what, void *context)
{
    struct daemon *daemon = context;
    sharing_raise(stack_next_turn(&daemon->sharing.stack, true));
    sharing_settle(daemon);
}

void sharing_start(struct daemon *daemon)
{
    stack_init(&daemon->sharing.stack);
    daemon->sharing.rotation = evtimer_new(daemon->base, on_rotation, daemon);
}

void sharing_stop(struct daemon *daemon)
{
    for (struct screen *screen; (screen = stack_top(&daemon->sharing.stack));)
        sharing_close(screen);
    event_free(daemon->sharing.rotation);
}

struct namesakes *sharing_namesakes(struct sharing *sharing, const char *name)
{
    unsigned hash = 0;
    for (; *name; name++)
        hash = hash * 31 + (unsigned char)*name;
    return &sharing->by_name[hash % NAME_BUCKETS];
}

struct screen *sharing_open(struct daemon *daemon, struct user *user, const char *name)
{
    struct screen *screen = screen_new(name);
    screen->id = ++daemon->sharing.last_id;
    screen->daemon = daemon;
    screen->user = user;
    screen->priority = PRIORITY_NORMAL;
    screen->rotate_ms = daemon->config.rotate_ms;
    user->screens++;
    if (strcmp(name, DEFAULT_SCREEN) == 0) {
        screen->persists = true;
        user->default_screen = screen;
    }
    LIST_INSERT_HEAD(sharing_namesakes(&daemon->sharing, name), screen, namesake);
    stack_insert(&daemon->sharing.stack, screen);
    sharing_touch(daemon);
    return screen;
}

static void disown(struct screen *screen)
{
    if (screen->owner)
        LIST_REMOVE(screen, owned);
    screen->owner = NULL;
    screen->told = TOLD_NOTHING;
}

void sharing_close(struct screen *screen)
{
    struct daemon *daemon = screen->daemon;
    struct user *user = screen->user;
    for (struct connection *drawer; (drawer = LIST_FIRST(&screen->drawers));) {
        seat_draw_on(drawer, NULL);
        drawer->seat.lost_screen = screen != user->default_screen;
    }
    if (screen->owner)
        notify_owner(screen, "screen.closed");
    disown(screen);
    LIST_REMOVE(screen, namesake);
    stack_remove(&daemon->sharing.stack, screen);
    if (daemon->sharing.shown == screen)
        daemon->sharing.shown = NULL;
    if (user->default_screen == screen)
        user->default_screen = NULL;
    user->screens--;
    screen_free(screen);
    user_release(user);
    sharing_touch(daemon);
}

void sharing_raise(struct screen *screen)
{
    struct stack *stack = &screen->daemon->sharing.stack;
    if (screen->raised == stack->raises)
        return;
    stack_raise(stack, screen);
    sharing_touch(screen->daemon);
}

void sharing_set_priority(struct screen *screen, enum priority priority)
{
    struct stack *stack = &screen->daemon->sharing.stack;
    stack_remove(stack, screen);
    screen->priority = priority;
    stack_insert(stack, screen);
    sharing_touch(screen->daemon);
}

static void on_expiry(evutil_socket_t fd, short what, void *context)
{
    struct screen *screen = context;
    struct daemon *daemon = screen->daemon;
    sharing_close(screen);
    sharing_settle(daemon);
}

void sharing_set_expiry(struct screen *screen, uint32_t after_ms)
{
    if (!screen->expiry)
        screen->expiry = evtimer_new(screen->daemon->base, on_expiry, screen);
    if (after_ms)
        timer_start(screen->expiry, after_ms);
    else
        evtimer_del(screen->expiry);
}

void seat_own(struct connection *connection, struct screen *screen)
{
    if (screen->owner == connection)
        return;
    disown(screen);
    screen->owner = connection;
    LIST_INSERT_HEAD(&connection->seat.owned, screen, owned);
    connection->seat.has_news = true;
    sharing_touch(connection->daemon);
}

void seat_draw_on(struct connection *connection, struct screen *screen)
{
    struct seat *seat = &connection->seat;
    if (seat->screen)
        LIST_REMOVE(connection, seat.drawing);
    if (screen)
        LIST_INSERT_HEAD(&screen->drawers, connection, seat.drawing);
    seat->screen = screen;
    seat->lost_screen = false;
}

void seat_catch_up(struct connection *connection)
{
    struct screen *screen;
    if (!connection->seat.has_news)
        return;
    connection->seat.has_news = false;
    LIST_FOREACH(screen, &connection->seat.owned, owned)
        tell_owner(screen);
}

void seat_leave(struct connection *connection)
{
    seat_draw_on(connection, NULL);
    for (struct screen *screen; (screen = LIST_FIRST(&connection->seat.owned));) {
        disown(screen);
        sharing_touch(connection->daemon);
        if (!screen->persists)
            sharing_close(screen);
    }
}
