/* display.h: the render loop. Keeps the glass equal to the newest picture.
 *
 * Nothing queues: a change only raises a version number, and a picture is composed whenever the
 * port has room for one. */
#pragma once

#include "daemon/config/config.h"
#include "daemon/display/trace.h"
#include "lib/driver/driver.h"
#include "lib/driver/echo.h"

struct display_owner {
    /* Turns the previous picture into the present one. Returns when it will next change by
     * itself, or NEVER. */
    uint64_t (*compose)(void *context, struct picture *picture, uint64_t now_ms);
    /* Changes were played, or the device's state changed. */
    void (*progress)(void *context);
    /* The pins as they were during a waveform; NULL when the port has closed. */
    void (*echo)(void *context, const uint8_t *echo, size_t count);
    void *context;
};

struct display {
    const struct config *config;
    struct display_owner owner;
    struct usb_port *port;
    struct driver driver;
    struct trace trace;
    struct event *render, *animation, *refresh;

    enum device_state state;
    char reason[USB_PORT_REASON_SIZE]; /* why it is not ready */
    bool open, needs_start, needs_refresh, needs_poll;
    struct stuck_pins stuck; /* until a whole repaint has come back clean */
    bool start_was_spoilt;

    uint64_t version, composed_version, shown_version;
    struct picture composed;
    struct picture shown; /* while the device is away: what it will show on its return */
    struct update {
        uint64_t version;
        struct picture picture;
        enum update_kind { UPDATE_CHANGES, UPDATE_REFRESH, UPDATE_START } kind;
        struct stuck_pins suspects; /* from the waveform before, which this one stands in for */
    } under_way[USB_PORT_DEPTH];
    int under_way_count;

    struct {
        uint64_t updates, refreshes, samples, opens;
    } counters;
};

bool display_start(struct display *display, struct event_base *base, const struct config *config,
                   const struct display_owner *owner);
void display_stop(struct display *display);

/* The two halves of a change of the configuration. With `new_board` the port is closed in the
 * first and opened anew in the second, which fails only as display_start() does. */
void display_suspend(struct display *display, bool new_board);
bool display_resume(struct display *display);

/* Says that the picture may have changed. It is composed once the running callback has ended. */
void display_touch(struct display *display);

/* Makes sure that an echo comes soon. */
void display_poll(struct display *display);

/* Whether there is nothing left to wait for: `version` is on the glass, or the device is away. */
bool display_has_reached(const struct display *display, uint64_t version);
