/* client.h: what the bridge knows of one LCDproc client, and what it has to tell it. */
#pragma once

#include "clients/lcdproc/menu/item.h"
#include "clients/lcdproc/protocol/line.h"
#include "clients/lcdproc/widgets/screen.h"

#include <event2/buffer.h>

enum {
    CLIENT_MAX_SCREENS = 64,
    CLIENT_MAX_WIDGETS = 1024,
    CLIENT_MAX_CELLS = 65536,
    CLIENT_MAX_KEYS = 64,
    CLIENT_MAX_ITEMS = 1024,
    CLIENT_MAX_DEPTH = 32,
    CLIENT_MAX_MENU_BYTES = 128 * 1024,
    CLIENT_MAX_NAME = 127,
    CLIENT_MAX_UNREAD = 256 * 1024
};

struct lcdproc_key {
    char name[CLIENT_MAX_NAME + 1];
    bool is_exclusive;
};

struct lcdproc_client {
    LIST_ENTRY(lcdproc_client) link;
    struct bridge *bridge;
    struct line line;
    struct evbuffer *output;
    bool has_greeted, has_left;
    struct client_usage usage;
    struct lcdproc_screen *listening; /* the screen that it was told to listen on, or NULL */
    enum backlight backlight;
    struct lcdproc_key keys[CLIENT_MAX_KEYS];
    int key_count;
    struct item_tree items;
};

/* Queues a line. Many clients never read, so past CLIENT_MAX_UNREAD it is dropped instead, and the
 * result is false. */
__attribute__((format(printf, 2, 3))) bool client_say(struct lcdproc_client *client,
                                                      const char *format, ...);

/* Says "huh?" and the cause. Returns false. */
__attribute__((format(printf, 2, 3))) bool client_refuse(struct lcdproc_client *client,
                                                         const char *format, ...);

/* Both say "menuevent" to the item's client, if it has one. */
void client_report(const struct item *item, const char *event);
void client_report_value(const struct item *item, const char *event);

/* The daemon's keys are in lower case and LCDproc's are not, so case does not count. */
struct lcdproc_key *client_find_key(struct lcdproc_client *client, const char *name);
