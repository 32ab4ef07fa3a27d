/* screen_json.h: screens as results describe them. */
#pragma once

#include "daemon/screens/stack.h"

/* In the order of `enum priority`; ends with NULL. */
extern const char *const priority_names[];

json_t *screen_json(const struct screen *screen);

/* All screens, the topmost first, as a string of JSON text. */
json_t *screen_json_list(const struct stack *stack);
