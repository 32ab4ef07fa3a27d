/* menu.h: the user's way through the clients' menus, which hang from one main menu. */
#pragma once

#include "clients/dialog/dialog.h"
#include "clients/lcdproc/menu/form.h"

struct menu {
    struct item_tree main;
    struct item *entry;    /* which the menu key opens: the main menu, or a client's choice */
    struct item *open;     /* the page that is shown; NULL while the menu is closed */
    struct item *selected; /* in the open list; NULL for its way out */
    /* The user has not chosen a line of this list yet, or the chosen item is gone. The selection is
     * then on the first item, even if the client adds that later. */
    bool selects_first;
    struct dialog_list list;
    struct form form;
    /* The names of further keys, by their meaning. That of DIALOG_ESCAPE is the menu key. */
    const char *keys[DIALOG_ESCAPE + 1];
};

void menu_init(struct menu *menu);
void menu_free(struct menu *menu);

/* The key that opens it; NULL while there is nothing to choose from. */
const char *menu_key(const struct menu *menu);

/* Whether the open page has a use for the key. */
bool menu_takes(const struct menu *menu, const char *key);

/* Both are for an open menu. The view borrows from the menu and its items. */
void menu_press(struct menu *menu, const char *key);
void menu_view(struct menu *menu, struct dialog_view *view);

/* Shows the item's page, or the list that it is worked in. */
void menu_go(struct menu *menu, struct item *item);

/* To be called when a client has changed an item. */
void menu_note_change(struct menu *menu, const struct item *item);

/* Leaves the item if need be, and deletes it. */
void menu_delete(struct menu *menu, struct item *item);
