/* item_options.h: the options of menu_add_item and menu_set_item. */
#pragma once

#include "clients/lcdproc/client.h"

/* Applies all of the options, each a word and its value, or else refuses the request. */
bool item_apply_options(struct item *item, const char *const *words, int count);
