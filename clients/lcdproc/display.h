/* display.h: the bridge's one screen in the daemon, open while it has something to show. */
#pragma once

#include "clients/lcdproc/bridge.h"
#include "clients/lcdproc/widgets/render.h"

#include <jansson.h>
#include <slcdc.h>

struct lcdproc_display {
    struct slcdc *slcdc;
    struct bridge *bridge; /* is told the LCD's size, the visibility and the keys */
    bool has_backlight;
    bool is_open, is_alert, is_menu, is_masked;
    bool is_stale; /* the daemon may have lost the screen and the grabs */
    struct lcdproc_picture drawn;
    json_t *grabs; /* the keys last asked for, or NULL */
};

void display_free(struct lcdproc_display *display);

/* Learns what kind of LCD there is, and asks for keys. Returns 0 or an SLCDC_E_* code. */
int display_prepare(struct lcdproc_display *display);

/* Draws what differs, in one update, and grabs the keys that the bridge needs. NULL closes the
 * screen. Returns as above. */
int display_show(struct lcdproc_display *display, const struct lcdproc_picture *picture);

/* Takes in one event from the daemon. Returns false if there was none. */
bool display_take_event(struct lcdproc_display *display);
