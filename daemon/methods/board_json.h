/* board_json.h: the displays that the board has, as clients are told of them. */
#pragma once

#include "daemon/display/display.h"

#include <jansson.h>

/* A new object with the members "lcd" and "score". */
json_t *board_json(const struct wiring *wiring);
