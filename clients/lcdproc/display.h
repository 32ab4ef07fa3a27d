/* display.h: the bridge's one screen in the daemon, which is open while there is something to show.
 */
#pragma once

#include "clients/lcdproc/stage.h"
#include "clients/lcdproc/widgets/picture.h"

#include <jansson.h>
#include <slcdc.h>

struct display {
    struct slcdc *slcdc;
    struct stage *stage; /* which it tells of the LCD's size, its visibility and keys */
    bool has_backlight;
    bool is_open, is_alert, is_menu;
    bool is_stale; /* the daemon may hold something else than all this says */
    struct picture drawn;
    json_t *grabs; /* the keys last asked for, or NULL */
};

void display_free(struct display *display);

/* Learns what kind of LCD there is, and asks for keys. Returns 0 or an SLCDC_E_* code. */
int display_prepare(struct display *display);

/* Draws what differs, in one update, and grabs the keys that the stage needs. NULL closes the
 * screen. Returns as above. */
int display_show(struct display *display, const struct picture *picture);

/* Takes in one event from the daemon. Returns false if there was none. */
bool display_take_event(struct display *display);
