/* stage.h: all clients and their screens; whose turn it is, and who gets a key. */
#pragma once

#include "clients/lcdproc/client.h"
#include "clients/lcdproc/menu/menu.h"

#define STAGE_NEVER UINT64_MAX

struct stage {
    LIST_HEAD(, client) clients;
    TAILQ_HEAD(screens, screen) screens; /* in the order of their turns */
    struct screen *current;              /* or NULL */
    uint64_t turn_ms;                    /* for how long it has been shown in this turn */
    uint64_t now_ms;
    struct menu menu;       /* which covers the screens while it is open */
    uint64_t pressed_ms;    /* when the last key came */
    struct charset charset; /* of all clients' text */
    /* From the daemon. While another program covers the stage, no time passes on it. */
    int cols, rows;
    bool is_visible;
};

void stage_init(struct stage *stage);
/* Its clients must be gone. */
void stage_free(struct stage *stage);

struct client *stage_add_client(struct stage *stage);
void stage_remove_client(struct client *client);

struct screen *stage_find_screen(const struct client *client, const char *id);
void stage_add_screen(struct client *client, const char *id);
void stage_remove_screen(struct screen *screen);

/* Moves the clock on, and chooses the current screen. Call it before and after any change. */
void stage_advance(struct stage *stage, uint64_t now_ms);

/* Says "ignore" and "listen" to the clients that are behind. */
void stage_announce(struct stage *stage);

/* How long until a turn ends or a screen expires, or STAGE_NEVER. */
uint64_t stage_wait_ms(const struct stage *stage);

/* A key that is grabbed was pressed while the stage was not shown. */
void stage_press(struct stage *stage, const char *key, bool is_grabbed);
