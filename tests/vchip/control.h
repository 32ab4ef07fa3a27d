/* control.h: an FT232H's control endpoint: its requests, and the descriptors that it returns. */
#pragma once

#include <linux/usb/ch9.h>
#include <stddef.h>
#include <stdint.h>

#include "tests/vchip/chip.h"

/* Carries out a request at the chip's present time. Returns how many bytes of answer were put in
 * `data`, which has room for wLength, or -EPIPE for a request that the chip refuses. */
int control_request(struct chip *chip, const struct usb_ctrlrequest *setup, uint8_t *data);

enum { DESCRIPTOR_MAX_BYTES = 255, DESCRIPTOR_MAX_TEXT = 126 };

/* Writes a descriptor and returns its size, or 0 if the chip has no such descriptor.
 * The serial number is ASCII of at most DESCRIPTOR_MAX_TEXT characters, or NULL for none. */
size_t descriptor_get(uint8_t type, uint8_t index, const struct chip_setup *setup,
                      uint8_t out[DESCRIPTOR_MAX_BYTES]);
