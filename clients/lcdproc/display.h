/* display.h: the bridge's one screen in the daemon, open while it has something to show. */
#pragma once

#include "clients/lcdproc/bridge.h"
#include "clients/lcdproc/widgets/render.h"

#include <jansson.h>
#include <slcdc.h>

/* The keys that the bridge gets even while its screen is not shown. */
struct grabs {
    json_t *granted, *refused; /* arrays of names, or NULL */
    uint64_t retry_ms;         /* when to ask for the refused ones again */
};

struct lcdproc_display {
    struct slcdc *slcdc;
    struct bridge *bridge; /* is told the LCD's size, the visibility and the keys */
    bool has_backlight;
    bool is_open, is_alert, is_menu, is_masked;
    bool is_stale;   /* the daemon may have lost the picture and the grabs */
    bool has_failed; /* an update was refused or timed out, so the screen may or may not be open */
    struct lcdproc_picture drawn;
    struct grabs grabs;
};

void display_free(struct lcdproc_display *display);

/* Learns what kind of LCD there is, and asks for keys. Returns 0 or an SLCDC_E_* code. */
int display_prepare(struct lcdproc_display *display);

/* Draws what differs, in one update, and grabs the keys that the bridge needs. NULL closes the
 * screen. Returns as above. */
int display_show(struct lcdproc_display *display, const struct lcdproc_picture *picture);

/* After display_show() has succeeded: how long until it must be called again, or BRIDGE_NEVER. */
uint64_t display_wait_ms(const struct lcdproc_display *display);

/* Takes in one event from the daemon. Returns false if there was none. */
bool display_take_event(struct lcdproc_display *display);
