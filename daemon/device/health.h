/* health.h: whether the device works, going by what its port and its echo say. */
#pragma once

#include "lib/driver/echo.h"
#include "lib/port/usb_port.h"

/* What a waveform holds, from the least to the most. */
enum update_kind { UPDATE_CHANGES, UPDATE_REFRESH, UPDATE_START };

enum verdict {
    VERDICT_CONTINUE,
    VERDICT_DEFERRED, /* the echo is not to be trusted; the next one will tell */
    VERDICT_REFRESH_SOON,
    VERDICT_START_AGAIN,
};

/* Starts zeroed, except for `missing_part`, `changed` and its context. */
struct health {
    enum device_state state;
    char reason[USB_PORT_REASON_SIZE]; /* why it is not ready */
    struct stuck_pins stuck;           /* until a whole repaint has come back clean */
    bool start_had_fault;

    /* Of the waveform whose verdict was deferred. */
    struct stuck_pins suspects;
    enum update_kind suspect_kind;

    const char *missing_part;       /* a fault that the pins do not show, or "" */
    void (*changed)(void *context); /* the state or the reason */
    void *context;
};

/* Forgets what the echoes of the old port have shown. */
void health_port_closed(struct health *health, enum device_state state, const char *reason);
void health_port_replaced(struct health *health);

/* Takes the pins that read back wrong in a waveform. `is_last` if no other is under way. */
enum verdict health_judge(struct health *health, const struct wiring *wiring, enum update_kind kind,
                          struct stuck_pins stuck, bool is_last);

/* Whether a verdict is deferred. Nothing may be sent until it has come. */
bool health_is_in_doubt(const struct health *health);
