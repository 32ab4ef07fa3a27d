/* bus.h: who is on the I²C bus. Finds the backpack, and keeps looking while there is none.
 *
 * A scan needs the port to itself: while one is due, the render loop gives it every turn. */
#pragma once

#include "lib/driver/bus/i2c.h"
#include "lib/port/usb_port.h"

struct bus {
    const struct wiring *wiring;
    struct event *render; /* activated when a scan is due */
    struct event *retry;
    struct i2c_scan scan;
    bool wants_search;    /* for the backpack */
    bool wants_full_scan; /* of every address */
    bool is_playing;

    bool answered[I2C_ADDRESSES];       /* in the last full scan */
    uint8_t backpack;                   /* the address that was found, or 0 */
    char trouble[USB_PORT_REASON_SIZE]; /* empty unless the backpack is missing */
};

void bus_start(struct bus *bus, const struct wiring *wiring, struct event *render);
void bus_stop(struct bus *bus);

void bus_port_opened(struct bus *bus);
void bus_port_closed(struct bus *bus);

/* Asks for a scan of every address, unless one is under way. */
void bus_request_full_scan(struct bus *bus);

bool bus_needs_port(const struct bus *bus);

/* Plays the scan's next waveform, made in `wave`. Nothing else may be under way. */
void bus_play(struct bus *bus, struct usb_port *port, struct waveform *wave);

/* Makes in `wave` the samples that end the transfer of an unfinished scan; else none. */
void bus_abort_scan(const struct bus *bus, struct waveform *wave);

/* Returns whether the backpack has come, gone or moved. */
bool bus_take_echo(struct bus *bus, const uint8_t *echo, size_t count);
