#include "lib/port/ftdi_chips.h"

#define CURE "; use an FT232H, an FT2232H or an FT4232H"

/* The three of the H series have one divisor and one clock, so they share their sample rates. */
const struct ftdi_chip ftdi_chips[] = {
    {"FT232H", 0x6014, 0x0900, 1, "a"},
    {"FT2232H", 0x6010, 0x0700, 2, "a or b"},
    {"FT4232H", 0x6011, 0x0800, 4, "a, b, c or d"},
    {"FT232R", 0x6001, 0x0600, 1, "a",
     "its bit-bang clock jitters, so pulses and waits may come out too short" CURE},
    {0},
};

const struct ftdi_chip *ftdi_chip_with_id(struct usb_id id)
{
    for (const struct ftdi_chip *chip = ftdi_chips; chip->name; chip++)
        if (id.vendor == FTDI_VENDOR && id.product == chip->product)
            return chip;
    return NULL;
}

const struct ftdi_chip *ftdi_chip_of_release(uint16_t release)
{
    static const struct ftdi_chip unknown = {"device", .flaw = "it is not a supported chip" CURE};
    for (const struct ftdi_chip *chip = ftdi_chips; chip->name; chip++)
        if (release == chip->release)
            return chip;
    return &unknown;
}
