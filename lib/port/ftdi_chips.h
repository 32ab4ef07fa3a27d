/* ftdi_chips.h: FTDI's chips, and which of them can drive a board. */
#pragma once

#include "lib/port/usb_port.h"

enum { FTDI_VENDOR = 0x0403 };

struct ftdi_chip {
    const char *name;
    uint16_t product; /* unless an EEPROM gives another */
    uint16_t release; /* bcdDevice, by which libftdi too tells the chips apart */
    int interfaces;
    const char *interfaces_in_words;
    const char *flaw; /* why it cannot be used, and what can; or NULL */
};

/* The FT232H first. Ends with a row that has no name. */
extern const struct ftdi_chip ftdi_chips[];

/* The chip that has this id from the factory, or NULL. */
const struct ftdi_chip *ftdi_chip_with_id(struct usb_id id);

/* Never NULL: an unknown chip is one with a flaw. */
const struct ftdi_chip *ftdi_chip_of_release(uint16_t release);
