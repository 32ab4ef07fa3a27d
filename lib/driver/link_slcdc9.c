/* link_slcdc9.c: a serial receiver on the LCD's 8-bit bus. A frame is RS, D0..D7. */
#include "lib/driver/hd44780.h"

enum { FRAME_BITS = 9 };

static size_t strobe(struct channel *channel, bool rs, unsigned data)
{
    struct frame frame = {.word = rs | data << 1, .bits = FRAME_BITS};
    return serial_emitter_send(&channel->emitter, &channel->wiring->lcd, frame, channel->ready);
}

/* A valid instruction that changes nothing: some receivers strobe on wrong parity too. */
static void release(struct channel *channel)
{
    struct frame frame = {
        .word = hd44780_display_control(channel->mode) << 1,
        .bits = FRAME_BITS,
        .unselected = true,
    };
    size_t at =
        serial_emitter_send(&channel->emitter, &channel->wiring->lcd, frame, channel->ready);
    hd44780_busy(channel, at, channel->wiring->times.instruction_ns);
}

const struct link link_slcdc9 = {
    .name = "slcdc9",
    .noun = "a serial link",
    .default_pins = {SERIAL_PINS},
    .score_link = "ssc",
    .parity = PARITY_EVEN,
    .controller = &hd44780,
    .bus_bits = 8,
    .strobe = strobe,
    .release = release,
};
