/* link_serial.c: a serial receiver on the LCD's bus, with any layout of its frame. */
#include "lib/driver/lcd/hd44780.h"

static struct frame frame_of(const struct wiring *wiring, bool rs, unsigned data, bool e)
{
    unsigned lines = data << (8 - wiring->frame.bus_bits) | rs << FIELD_RS | e << FIELD_E;
    struct frame frame = {.bits = wiring->frame.count};
    for (int bit = 0; bit < frame.bits; bit++)
        frame.word |= (lines >> wiring->frame.fields[bit] & 1) << bit;
    return frame;
}

static size_t send(struct channel *channel, struct frame frame, size_t due)
{
    return serial_emitter_send(&channel->emitter, &channel->wiring->lcd, frame, due);
}

/* A receiver that takes E as a bit is a plain register, which one more clock opens to the LCD. */
static size_t send_and_latch(struct channel *channel, struct frame frame, size_t due)
{
    send(channel, frame, due);
    return serial_emitter_latch(&channel->emitter);
}

static size_t strobe(struct channel *channel, bool rs, unsigned data)
{
    const struct wiring *wiring = channel->wiring;
    struct frame frame = frame_of(wiring, rs, data, false);
    if (!frame_layout_has(&wiring->frame, FIELD_E))
        return send(channel, frame, channel->ready);
    send_and_latch(channel, frame, 0);
    send_and_latch(channel, frame_of(wiring, rs, data, true), channel->ready);
    return send_and_latch(channel, frame, 0);
}

/* A valid instruction that changes nothing: some receivers strobe on wrong parity too. */
static void release_wide(struct channel *channel)
{
    struct frame frame =
        frame_of(channel->wiring, false, hd44780_display_control(channel->mode), false);
    frame.unselected = true;
    hd44780_busy(channel, send(channel, frame, channel->ready),
                 channel->wiring->times.instruction_ns);
}

/* A lone nibble is never harmless, so the frame must be one that the receiver drops. Without a
 * parity bit there is none, and no need: such a receiver goes by its select line. */
static void release_narrow(struct channel *channel)
{
    struct frame frame = {
        .bits = channel->wiring->frame.count, .unselected = true, .has_wrong_parity = true};
    if (channel->wiring->lcd.parity != PARITY_NONE)
        send(channel, frame, 0);
}

static void release(struct channel *channel)
{
    const struct frame_layout *layout = &channel->wiring->frame;
    if (frame_layout_has(layout, FIELD_E))
        return;
    if (layout->bus_bits == 8)
        release_wide(channel);
    else
        release_narrow(channel);
}

#define SERIAL_LINK                                                                                \
    .noun = "a serial link", .default_pins = {SERIAL_PINS}, .score_link = "ssc",                   \
    .controller = &hd44780, .strobe = strobe, .release = release

const struct link link_slcdc9 = {
    .name = "slcdc9",
    .frame = "rs d0-d7",
    .parity = PARITY_EVEN,
    SERIAL_LINK,
};

const struct link link_slcdc5 = {
    .name = "slcdc5",
    .frame = "rs d4-d7",
    .parity = PARITY_ODD,
    /* A byte's second frame cannot go out while the LCD is busy, so its length counts. */
    .rate_hz = 2000000,
    SERIAL_LINK,
};
