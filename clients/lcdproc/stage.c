#include "clients/lcdproc/stage.h"

#include "clients/lcdproc/must.h"

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

void stage_init(struct stage *stage)
{
    *stage = (struct stage){0};
    TAILQ_INIT(&stage->screens);
    menu_init(&stage->menu);
}

void stage_free(struct stage *stage)
{
    menu_free(&stage->menu);
    charset_close(&stage->charset);
}

static struct screen *shown_screen(const struct stage *stage)
{
    return stage->is_visible && !stage->menu.open ? stage->current : NULL;
}

struct client *stage_add_client(struct stage *stage)
{
    struct client *client = must(calloc(1, sizeof *client));
    client->stage = stage;
    client->output = must(evbuffer_new());
    item_tree_init(&client->items, client, stage->menu.main.root, "Client");
    LIST_INSERT_HEAD(&stage->clients, client, link);
    return client;
}

void stage_remove_client(struct client *client)
{
    for (struct screen *screen = TAILQ_FIRST(&client->stage->screens), *next; screen;
         screen = next) {
        next = TAILQ_NEXT(screen, link);
        if (screen->client == client)
            stage_remove_screen(screen);
    }
    menu_delete(&client->stage->menu, client->items.root);
    LIST_REMOVE(client, link);
    evbuffer_free(client->output);
    free(client);
}

struct screen *stage_find_screen(const struct client *client, const char *id)
{
    struct screen *screen;
    TAILQ_FOREACH(screen, &client->stage->screens, link)
        if (screen->client == client && strcmp(screen->id, id) == 0)
            break;
    return screen;
}

void stage_add_screen(struct client *client, const char *id)
{
    struct stage *stage = client->stage;
    struct screen *screen = screen_new(id, &client->usage, stage->cols, stage->rows);
    screen->client = client;
    TAILQ_INSERT_TAIL(&stage->screens, screen, link);
}

static void begin_turn(struct stage *stage, struct screen *screen)
{
    stage->current = screen;
    stage->turn_ms = 0;
}

void stage_remove_screen(struct screen *screen)
{
    struct client *client = screen->client;
    struct stage *stage = client->stage;
    if (client->listening == screen) {
        client_say(client, "ignore %s", screen->id);
        client->listening = NULL;
    }
    if (stage->current == screen)
        begin_turn(stage, TAILQ_NEXT(screen, link));
    TAILQ_REMOVE(&stage->screens, screen, link);
    screen_free(screen);
}

/* The nearest screen of `priority` after or before `from`, round the list. One must exist. */
static struct screen *neighbour(const struct stage *stage, struct screen *from,
                                enum priority priority, bool backward)
{
    do {
        if (backward)
            from = from ? TAILQ_PREV(from, screens, link) : TAILQ_LAST(&stage->screens, screens);
        else
            from = from ? TAILQ_NEXT(from, link) : TAILQ_FIRST(&stage->screens);
    } while (!from || from->priority != priority);
    return from;
}

static uint64_t duration_ms(const struct screen *screen)
{
    return (uint64_t)screen->duration * TICK_MS;
}

/* Only screens of the highest priority are shown, and they take turns. */
static void choose(struct stage *stage)
{
    enum priority highest = PRIORITY_HIDDEN;
    struct screen *screen, *current = stage->current;
    TAILQ_FOREACH(screen, &stage->screens, link)
        highest = MAX(highest, screen->priority);
    if (highest == PRIORITY_HIDDEN)
        begin_turn(stage, NULL);
    else if (!current || current->priority != highest || stage->turn_ms >= duration_ms(current))
        begin_turn(stage, neighbour(stage, current, highest, false));
}

void stage_advance(struct stage *stage, uint64_t now_ms)
{
    struct screen *current = shown_screen(stage);
    if (current) {
        current->shown_ms += now_ms - stage->now_ms;
        stage->turn_ms += now_ms - stage->now_ms;
        if (current->expiry_ms && current->shown_ms >= current->expiry_ms)
            stage_remove_screen(current);
    }
    stage->now_ms = now_ms;
    choose(stage);
}

void stage_announce(struct stage *stage)
{
    struct screen *shown = shown_screen(stage);
    struct client *client;
    LIST_FOREACH(client, &stage->clients, link)
        if (client->listening && client->listening != shown &&
            client_say(client, "ignore %s", client->listening->id))
            client->listening = NULL;
    if (shown && !shown->client->listening && client_say(shown->client, "listen %s", shown->id))
        shown->client->listening = shown;
}

uint64_t stage_wait_ms(const struct stage *stage)
{
    struct screen *current = shown_screen(stage);
    if (!current)
        return STAGE_NEVER;
    uint64_t wait_ms = current->expiry_ms ? current->expiry_ms - current->shown_ms : STAGE_NEVER;
    if (neighbour(stage, current, current->priority, false) == current)
        return wait_ms;
    return MIN(wait_ms, duration_ms(current) - stage->turn_ms);
}

/* To the client that has the key exclusively, or shares it and has the screen `shown`. */
static bool pass_to_client(struct stage *stage, const char *key, const struct screen *shown)
{
    struct client *client;
    LIST_FOREACH(client, &stage->clients, link) {
        const struct key *wanted = client_find_key(client, key);
        if (wanted && (wanted->is_exclusive || (shown && shown->client == client))) {
            client_say(client, "key %s", wanted->name);
            return true;
        }
    }
    return false;
}

/* An open menu comes first, and then the clients. A key that is left over may open the menu, or
 * turn to another screen. */
void stage_press(struct stage *stage, const char *key, bool is_grabbed)
{
    struct menu *menu = &stage->menu;
    struct screen *shown = is_grabbed || menu->open ? NULL : stage->current;
    bool is_left = strcasecmp(key, "left") == 0;
    stage->pressed_ms = stage->now_ms;
    if (!is_grabbed && menu_takes(menu, key))
        menu_press(menu, key);
    else if (pass_to_client(stage, key, shown) || menu->open)
        return;
    else if (menu_key(menu) && strcasecmp(key, menu_key(menu)) == 0)
        menu_go(menu, menu->entry);
    else if (shown && (is_left || strcasecmp(key, "right") == 0))
        begin_turn(stage, neighbour(stage, shown, shown->priority, is_left));
}
