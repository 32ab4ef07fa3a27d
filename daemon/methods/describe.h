/* describe.h: the JSON that several results and notifications share. */
#pragma once

#include "daemon/display/display.h"
#include "daemon/screens/sharing.h"

/* What the displays show. */
json_t *picture_json(const struct display *display, bool with_pixels);

/* The displays that the board has, in the members "lcd" and "score". */
json_t *board_json(const struct wiring *wiring);

json_t *screen_json(const struct screen *screen);

/* The same for screen.list, with `pid` unless that is 0. The object belongs to the screen, and the
 * next call may change it. */
json_t *screen_list_entry(struct screen *screen, bool is_visible, pid_t pid);
