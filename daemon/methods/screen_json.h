/* screen_json.h: screens as results describe them. */
#pragma once

#include "daemon/screens/stack.h"

json_t *screen_json(const struct screen *screen);

/* All screens, the topmost first, as a string of JSON text. */
json_t *screen_json_list(const struct stack *stack);
