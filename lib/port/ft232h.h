/* ft232h.h: the port of a real FT232H, or of a chip with several such interfaces. */
#pragma once

#include "lib/port/ftdi_chips.h"

#include <ftdi.h>

/* NULL only when out of memory or descriptors. `history` must outlive the port. */
struct usb_port *ft232h_port_new(const struct usb_port_setup *setup,
                                 const struct device_choice *choice,
                                 struct ft232h_history *history);

/* The rest finds a chip and sets it up with libftdi. Every call below may block. */

enum { FT232H_MAX_CANDIDATES = 16 };

struct ft232h_candidate {
    struct libusb_device *device;
    const struct ftdi_chip *chip;
    struct device_choice identity;
    char product[USB_PRODUCT_SIZE]; /* its product string */
    int error;                      /* libusb's, if the strings could not be asked for */
};

struct ft232h_candidates {
    struct ft232h_candidate items[FT232H_MAX_CANDIDATES];
    int count;
};

enum ft232h_search { WITH_ID, OTHER_FTDI_CHIPS };

/* Adds to `found` the devices with this id, or the known chips with another. It opens none. */
void ft232h_find(struct ftdi_context *ftdi, struct usb_id id, enum ft232h_search search,
                 struct ft232h_candidates *found);
/* Reads the serial number and the product string, which disturbs no program that is using the chip.
 */
void ft232h_identify(struct ft232h_candidate *candidate);
bool ft232h_is_debug_probe(const struct ft232h_candidate *candidate);
void ft232h_candidates_free(struct ft232h_candidates *found);

/* The rate, at most `wanted_hz`, that the chip's divisor should give. */
uint32_t ft232h_assumed_rate_hz(uint32_t wanted_hz);

/* Opens the chosen chip, on a new context, in synchronous bit-bang mode. Returns DEVICE_READY with
 * its name in `text`, or another state with the reason there. `text` holds USB_PORT_REASON_SIZE
 * bytes. After DEVICE_FAULT the chip has been reset, for the next try. */
enum device_state ft232h_open(struct ftdi_context *ftdi, const struct device_choice *choice,
                              struct ft232h_history *history, const struct usb_port_setup *setup,
                              char *text);

/* The reason to give while no device matches. */
void ft232h_explain_absence(const struct device_choice *choice, char *text);
