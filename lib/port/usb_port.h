/* usb_port.h: eight pins that play samples and echo them. A port opens itself, and keeps trying. */
#pragma once

#include <event2/event.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Waveforms that may be under way at once. Two keep the wire busy while an echo comes back. */
enum { USB_PORT_DEPTH = 2, USB_PORT_REASON_SIZE = 400 };

enum device_state { DEVICE_STARTING, DEVICE_READY, DEVICE_ABSENT, DEVICE_FAULT };

/* All are called from the event loop, never from inside a call to the port. */
struct usb_port_listener {
    /* The port takes samples from now on. Nothing is known of the board behind it. */
    void (*opened)(void *context);
    /* The oldest waveform has ended. echo[i] holds the pins as they were just before sample i. */
    void (*played)(void *context, const uint8_t *samples, const uint8_t *echo, size_t count);
    /* The port is not open, and any waveforms under way are lost. */
    void (*closed)(void *context, enum device_state state, const char *reason);
    void *context;
};

struct usb_port_setup {
    struct event_base *base;
    struct usb_port_listener listener;
    uint32_t rate_hz;
    uint8_t outputs, idle_level;
};

struct usb_port {
    /* Copies the samples. Only while open, with fewer than USB_PORT_DEPTH under way. */
    void (*play)(struct usb_port *port, const uint8_t *samples, size_t count);
    /* Chooses the pins to drive, from the waveform that the caller plays at once after it. Only
     * with none under way. It takes a control transfer, if it is a change. */
    void (*set_outputs)(struct usb_port *port, uint8_t outputs);
    /* Lets the waveforms under way end. If `count` is not 0, the port must be open, and then plays
     * these samples with all its outputs driven. The pins stay as they are after that. */
    void (*destroy)(struct usb_port *port, const uint8_t *last_samples, size_t count);

    char name[96];
    uint32_t rate_hz;              /* the rate to compute waits with */
    uint32_t measured_rate_hz;     /* the fastest seen, which is never above the true one */
    const uint64_t *timing_faults; /* a count; NULL if the port cannot see them */
};

struct usb_id {
    uint16_t vendor, product;
};

static inline bool usb_id_equal(struct usb_id a, struct usb_id b)
{
    return a.vendor == b.vendor && a.product == b.product;
}

enum { USB_PRODUCT_SIZE = 64 };

/* The chip that was last opened. Starts zeroed, and is passed from each port to the next. */
struct ft232h_history {
    struct usb_id id;
    char product[USB_PRODUCT_SIZE];
};

/* Which chip to drive. An empty string matches any. */
struct device_choice {
    struct usb_id id;
    int interface; /* 0 is A */
    char serial[64], port[32];
};
