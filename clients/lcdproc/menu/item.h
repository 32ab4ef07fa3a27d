/* item.h: the items of a client's menu, which form a tree. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <sys/queue.h>

#define ITEM_ROOT_ID "_client_menu_"

/* What a link may name in place of an item. */
#define LINK_NONE "_none_"
#define LINK_CLOSE "_close_"
#define LINK_QUIT "_quit_"

enum item_type {
    ITEM_MENU,
    ITEM_ACTION,
    ITEM_CHECKBOX,
    ITEM_RING,
    ITEM_SLIDER,
    ITEM_NUMERIC,
    ITEM_ALPHA,
    ITEM_IP
};

/* By `enum item_type` and by a checkbox's value, and then NULL. */
extern const char *const item_type_names[];
extern const char *const checkbox_states[];

enum item_text {
    /* UTF-8, with a code point for each cell */
    TEXT_LABEL,
    TEXT_MIN,
    TEXT_MAX,
    TEXT_STRINGS, /* of a ring, with tabs between */
    /* The client's own bytes */
    TEXT_VALUE,
    TEXT_EXTRA,
    TEXT_MASK,
    TEXT_NEXT, /* the links: ids, so that they outlive an item that is deleted and added again */
    TEXT_PREV,
    TEXT_COUNT
};

/* What menu_set_item gives. Each type uses some of it. */
struct item_settings {
    char *texts[TEXT_COUNT]; /* never NULL */
    int value, min, max, step, min_length, max_length;
    bool is_hidden, allows_gray, allows_caps, allows_noncaps, allows_numbers, is_v6;
};

struct item {
    TAILQ_ENTRY(item) sibling;
    LIST_ENTRY(item) link;
    TAILQ_HEAD(, item) children;
    struct item *parent;
    struct item_tree *tree;
    char *id;
    enum item_type type;
    struct item_settings set;
    char *summary; /* its value, as a list shows it */
};

struct item_tree {
    struct lcdproc_client *client; /* NULL for the main menu */
    struct item *root;
    LIST_HEAD(, item) items;
    int count;    /* without the root */
    size_t bytes; /* that the client has set, in all texts */
};

/* The root becomes a child of `parent`, which may be NULL. */
void item_tree_init(struct item_tree *tree, struct lcdproc_client *client, struct item *parent,
                    const char *label);

/* The id "" is the root's too. NULL if there is no such item. */
struct item *item_find(const struct item_tree *tree, const char *id);
struct item *item_add(struct item *parent, const char *id, enum item_type type);

/* A menu takes its items with it. */
void item_delete(struct item *item);

/* Whether it is worked in its menu's list, and has no page of its own. */
bool item_is_inline(const struct item *item);

/* Whether it is `other`, or holds that. */
bool item_holds(const struct item *item, const struct item *other);

/* Takes over the texts, and brings the value into its range. */
void item_set(struct item *item, const struct item_settings *settings);
void item_set_value(struct item *item, long long value);

/* Moves a checkbox or a ring on to its next or previous value, round the end. */
void item_cycle(struct item *item, int by);

struct item_settings item_settings_copy(const struct item_settings *settings);
/* Takes over `text`. */
void item_settings_put(struct item_settings *settings, enum item_text which, char *text);
size_t item_settings_bytes(const struct item_settings *settings);
void item_settings_free(struct item_settings *settings);
