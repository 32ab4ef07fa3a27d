#include "clients/lcdproc/bridge.h"

#include "lib/base/fatal.h"

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

void bridge_init(struct bridge *bridge)
{
    *bridge = (struct bridge){0};
    TAILQ_INIT(&bridge->screens);
    menu_init(&bridge->menu);
}

void bridge_free(struct bridge *bridge)
{
    menu_free(&bridge->menu);
    charset_close(&bridge->charset);
}

static struct lcdproc_screen *shown_screen(const struct bridge *bridge)
{
    return bridge->is_visible && !bridge->menu.open ? bridge->current : NULL;
}

struct lcdproc_client *bridge_add_client(struct bridge *bridge)
{
    struct lcdproc_client *client = allocated(calloc(1, sizeof *client));
    client->bridge = bridge;
    client->output = allocated(evbuffer_new());
    item_tree_init(&client->items, client, bridge->menu.main.root, "Client");
    LIST_INSERT_HEAD(&bridge->clients, client, link);
    return client;
}

void bridge_remove_client(struct lcdproc_client *client)
{
    for (struct lcdproc_screen *screen = TAILQ_FIRST(&client->bridge->screens), *next; screen;
         screen = next) {
        next = TAILQ_NEXT(screen, link);
        if (screen->client == client)
            bridge_remove_screen(screen);
    }
    menu_delete(&client->bridge->menu, client->items.root);
    LIST_REMOVE(client, link);
    evbuffer_free(client->output);
    free(client);
}

struct lcdproc_screen *bridge_find_screen(const struct lcdproc_client *client, const char *id)
{
    struct lcdproc_screen *screen;
    TAILQ_FOREACH(screen, &client->bridge->screens, link)
        if (screen->client == client && strcmp(screen->id, id) == 0)
            break;
    return screen;
}

void bridge_add_screen(struct lcdproc_client *client, const char *id)
{
    struct bridge *bridge = client->bridge;
    struct lcdproc_screen *screen = screen_new(id, &client->usage, bridge->cols, bridge->rows);
    screen->client = client;
    TAILQ_INSERT_TAIL(&bridge->screens, screen, link);
}

static void begin_turn(struct bridge *bridge, struct lcdproc_screen *screen)
{
    bridge->current = screen;
    bridge->turn_ms = 0;
}

void bridge_remove_screen(struct lcdproc_screen *screen)
{
    struct lcdproc_client *client = screen->client;
    struct bridge *bridge = client->bridge;
    if (client->listening == screen) {
        client_say(client, "ignore %s", screen->id);
        client->listening = NULL;
    }
    if (bridge->current == screen)
        begin_turn(bridge, TAILQ_NEXT(screen, link));
    TAILQ_REMOVE(&bridge->screens, screen, link);
    screen_free(screen);
}

/* The nearest screen of `priority` after or before `from`, round the list. One must exist. */
static struct lcdproc_screen *neighbour(const struct bridge *bridge, struct lcdproc_screen *from,
                                        enum lcdproc_priority priority, bool backward)
{
    do {
        if (backward)
            from = from ? TAILQ_PREV(from, screens, link) : TAILQ_LAST(&bridge->screens, screens);
        else
            from = from ? TAILQ_NEXT(from, link) : TAILQ_FIRST(&bridge->screens);
    } while (!from || from->priority != priority);
    return from;
}

static uint64_t duration_ms(const struct lcdproc_screen *screen)
{
    return (uint64_t)screen->duration * TICK_MS;
}

/* Only screens of the highest priority are shown, and they take turns. */
static void choose(struct bridge *bridge)
{
    enum lcdproc_priority highest = PRIORITY_HIDDEN;
    struct lcdproc_screen *screen, *current = bridge->current;
    TAILQ_FOREACH(screen, &bridge->screens, link)
        highest = MAX(highest, screen->priority);
    if (highest == PRIORITY_HIDDEN)
        begin_turn(bridge, NULL);
    else if (!current || current->priority != highest || bridge->turn_ms >= duration_ms(current))
        begin_turn(bridge, neighbour(bridge, current, highest, false));
}

void bridge_advance(struct bridge *bridge, uint64_t now_ms)
{
    struct lcdproc_screen *current = shown_screen(bridge);
    if (current) {
        current->shown_ms += now_ms - bridge->now_ms;
        bridge->turn_ms += now_ms - bridge->now_ms;
        if (current->expiry_ms && current->shown_ms >= current->expiry_ms)
            bridge_remove_screen(current);
    }
    bridge->now_ms = now_ms;
    choose(bridge);
}

void bridge_announce(struct bridge *bridge)
{
    struct lcdproc_screen *shown = shown_screen(bridge);
    struct lcdproc_client *client;
    LIST_FOREACH(client, &bridge->clients, link)
        if (client->listening && client->listening != shown &&
            client_say(client, "ignore %s", client->listening->id))
            client->listening = NULL;
    if (shown && !shown->client->listening && client_say(shown->client, "listen %s", shown->id))
        shown->client->listening = shown;
}

uint64_t bridge_wait_ms(const struct bridge *bridge)
{
    struct lcdproc_screen *current = shown_screen(bridge);
    if (!current)
        return BRIDGE_NEVER;
    uint64_t wait_ms = current->expiry_ms ? current->expiry_ms - current->shown_ms : BRIDGE_NEVER;
    if (neighbour(bridge, current, current->priority, false) == current)
        return wait_ms;
    return MIN(wait_ms, duration_ms(current) - bridge->turn_ms);
}

/* Sends the key to the client that has it exclusively, or that shares it and owns the screen
 * `shown`. Returns whether there is such a client. */
static bool pass_to_client(struct bridge *bridge, const char *key,
                           const struct lcdproc_screen *shown)
{
    struct lcdproc_client *client;
    LIST_FOREACH(client, &bridge->clients, link) {
        const struct lcdproc_key *wanted = client_find_key(client, key);
        if (wanted && (wanted->is_exclusive || (shown && shown->client == client))) {
            client_say(client, "key %s", wanted->name);
            return true;
        }
    }
    return false;
}

/* A key goes to the first of these that wants it: the open menu, a client, the menu key, and the
 * keys "left" and "right", which switch to another screen. */
void bridge_press(struct bridge *bridge, const char *key, bool is_grabbed)
{
    struct menu *menu = &bridge->menu;
    struct lcdproc_screen *shown = is_grabbed || menu->open ? NULL : bridge->current;
    bool is_left = strcasecmp(key, "left") == 0;
    bridge->pressed_ms = bridge->now_ms;
    if (!is_grabbed && menu_takes(menu, key)) {
        menu_press(menu, key);
        return;
    }
    if (pass_to_client(bridge, key, shown) || menu->open)
        return;
    if (menu_key(menu) && strcasecmp(key, menu_key(menu)) == 0)
        menu_go(menu, menu->entry);
    else if (shown && (is_left || strcasecmp(key, "right") == 0))
        begin_turn(bridge, neighbour(bridge, shown, shown->priority, is_left));
}
