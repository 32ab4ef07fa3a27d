/* link_slcdc5.c: a serial receiver on the LCD's 4-bit bus. A frame is RS, D4..D7. */
#include "lib/driver/hd44780.h"

enum { FRAME_BITS = 5 };

static size_t strobe(struct channel *channel, bool rs, unsigned data)
{
    struct frame frame = {.word = rs | data << 1, .bits = FRAME_BITS};
    return serial_emitter_send(&channel->emitter, &channel->wiring->lcd, frame, channel->ready);
}

/* A lone nibble is never harmless, so the frame must be one that the receiver drops. Without a
 * parity bit there is none, and no need: such a receiver goes by its select line. */
static void release(struct channel *channel)
{
    struct frame frame = {.bits = FRAME_BITS, .unselected = true, .spoilt = true};
    if (channel->wiring->lcd.parity != PARITY_NONE)
        serial_emitter_send(&channel->emitter, &channel->wiring->lcd, frame, 0);
}

const struct link link_slcdc5 = {
    .name = "slcdc5",
    .noun = "a serial link",
    .default_pins = {SERIAL_PINS},
    .score_link = "ssc",
    .parity = PARITY_ODD,
    /* A byte's second frame cannot go out while the LCD is busy, so its length counts. */
    .rate_hz = 2000000,
    .controller = &hd44780,
    .bus_bits = 4,
    .strobe = strobe,
    .release = release,
};
