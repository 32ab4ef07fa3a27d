/* form.h: the page on which a slider, a number, a text or an address gets its value. */
#pragma once

#include "clients/dialog/dialog.h"
#include "clients/lcdproc/menu/item.h"

struct form {
    struct dialog_editor editor;
    /* What the editor and the view borrow. */
    char alphabet[2 * EDITOR_MAX_LENGTH];
    char notice[sizeof "-2147483648 to -2147483648"];
    char bar[DIALOG_MAX_COLS * sizeof "█"];
};

/* To be called again whenever the client has changed the item. */
void form_start(struct form *form, const struct item *item);

/* Takes a key by its name. A new value goes into the item, and to its client. */
enum dialog_outcome form_press(struct form *form, struct item *item, const char *key);
void form_view(struct form *form, const struct item *item, struct dialog_view *view);
