/* display.h: the render loop. Keeps the glass equal to the newest picture.
 *
 * Nothing queues: a change only raises a version number, and a picture is composed whenever the
 * port has room for one. */
#pragma once

#include "daemon/config/config.h"
#include "daemon/device/bus.h"
#include "daemon/device/health.h"
#include "daemon/device/poller.h"
#include "daemon/display/refresher.h"
#include "daemon/display/trace.h"
#include "lib/driver/driver.h"

struct display_owner {
    /* Makes the port, which the display then owns. NULL if it cannot. */
    struct usb_port *(*new_port)(void *context, const struct usb_port_setup *setup);
    /* Turns the previous picture into the present one. Returns when it will next change by
     * itself, or NEVER. */
    uint64_t (*compose)(void *context, struct picture *picture, uint64_t now_ms);
    /* May replace a picture that was played with what came of it, if that can be seen. */
    void (*read_back)(void *context, struct picture *picture);
    /* Changes were played, or the device's state changed. */
    void (*progress)(void *context);
    /* The state in `health` has changed, or its reason. */
    void (*health_changed)(void *context);
    void *context;
};

struct display {
    const struct config *config;
    struct display_owner owner;
    struct usb_port *port;
    struct driver driver;
    struct bus bus;
    struct health health;
    struct poller poller;
    struct refresher refresher;
    struct trace trace;
    struct event *render, *animation;

    bool open, needs_start;

    uint64_t version, composed_version, shown_version;
    uint64_t touched_ns; /* when `version` last rose */
    struct picture composed;
    struct picture shown; /* while the device is away: what it will show on its return */
    struct update {
        uint64_t version;
        struct picture picture;
        enum update_kind kind;
        struct input_spans spans;
        bool is_slice;
    } under_way[USB_PORT_DEPTH];
    int under_way_count;

    struct {
        uint64_t updates, refreshes, samples, opens;
    } counters;
};

bool display_start(struct display *display, struct event_base *base, const struct config *config,
                   const struct display_owner *owner, const struct key_listener *keys);
void display_stop(struct display *display);

/* The two halves of a change of the configuration. With `new_board` the port is closed in the
 * first and opened anew in the second, which fails only as display_start() does. */
void display_suspend(struct display *display, bool new_board);
bool display_resume(struct display *display);

/* Says that the picture may have changed. It is composed once the running callback has ended. */
void display_touch(struct display *display);

/* Scans every address of the I²C bus before the next version is shown. */
void display_scan_bus(struct display *display);

/* Says that the key listener may now want other keys. */
void display_review_keys(struct display *display);

/* Whether there is nothing left to wait for: `version` is on the glass, or the device is away. */
bool display_has_reached(const struct display *display, uint64_t version);
