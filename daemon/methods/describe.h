/* describe.h: the JSON that several results and notifications share. Each returns a new object. */
#pragma once

#include "daemon/display/display.h"
#include "daemon/screens/sharing.h"

/* What the displays show. */
json_t *picture_json(const struct display *display, bool with_pixels);

/* The displays that the board has, in the members "lcd" and "score". */
json_t *board_json(const struct wiring *wiring);

json_t *screen_json(const struct screen *screen);

/* The same without the search for the visible screens, which a list needs only once. */
json_t *screen_json_with(const struct screen *screen, bool is_visible);
