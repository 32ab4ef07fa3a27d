/* bridge.h: all clients and their screens; whose turn it is, and who gets a key. */
#pragma once

#include "clients/lcdproc/client.h"
#include "clients/lcdproc/menu/menu.h"

#define BRIDGE_NEVER UINT64_MAX

struct bridge {
    LIST_HEAD(, lcdproc_client) clients;
    TAILQ_HEAD(screens, lcdproc_screen) screens; /* in the order of their turns */
    struct lcdproc_screen *current;              /* or NULL */
    uint64_t turn_ms;                            /* for how long it has been shown in this turn */
    uint64_t now_ms;
    struct menu menu;       /* which covers the screens while it is open */
    uint64_t pressed_ms;    /* when the last key came */
    struct charset charset; /* of all clients' text */
    /* From the daemon. While another program covers the bridge, its screens' clocks stop. */
    int cols, rows;
    bool is_visible;
};

void bridge_init(struct bridge *bridge);
/* All clients must have been removed. */
void bridge_free(struct bridge *bridge);

struct lcdproc_client *bridge_add_client(struct bridge *bridge);
void bridge_remove_client(struct lcdproc_client *client);

struct lcdproc_screen *bridge_find_screen(const struct lcdproc_client *client, const char *id);
void bridge_add_screen(struct lcdproc_client *client, const char *id);
void bridge_remove_screen(struct lcdproc_screen *screen);

/* Moves the clock on, and chooses the current screen. Call it before and after any change. */
void bridge_advance(struct bridge *bridge, uint64_t now_ms);

/* Sends "ignore" and "listen" to the clients that have not been told which screen is shown. */
void bridge_announce(struct bridge *bridge);

/* How long until a turn ends or a screen expires, or BRIDGE_NEVER. */
uint64_t bridge_wait_ms(const struct bridge *bridge);

/* `is_grabbed` means that the key was pressed while the bridge's screen was not shown. */
void bridge_press(struct bridge *bridge, const char *key, bool is_grabbed);
