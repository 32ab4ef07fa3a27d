/* ssc.c: six digits behind the serial score controller. It takes a code for each digit, and
 * has no points, no colon and one brightness. */
#include "lib/driver/bus/serial_emitter.h"
#include "lib/driver/score/score_link.h"
#include "lib/picture/score.h"

#include <string.h>

enum { DIGITS = 6, COMMAND_BITS = 3, SHOW = 6, POWER = 7, POWER_ON = 0, POWER_OFF = 1 };

/* A character's code is its index, but for the blank, whose code is all ones. */
static const struct variant {
    int data_bits;
    enum parity parity;
    struct score_panel panel;
} variants[] = {
    {4,
     PARITY_EVEN,
     {DIGITS, "0123456789abcde ", "0 to 9, a space, or a to e for a pair of segments"}},
    {5, PARITY_ODD, {DIGITS, "0123456789ABCDEF- ", "0 to 9, a space, A to F or -"}},
};

static void describe(struct wiring *wiring)
{
    const struct variant *variant = variants;
    for (size_t i = 0; i < sizeof variants / sizeof *variants; i++)
        if (variants[i].data_bits == wiring->score_data_bits)
            variant = &variants[i];
    wiring->score_data_bits = variant->data_bits;
    wiring->score.parity = variant->parity;
    wiring->panel.score = variant->panel;
    wiring->panel.score.brightness = FULL_BRIGHTNESS;
}

/* Segments that have no code come out blank. */
static unsigned code_of(const struct wiring *wiring, uint8_t segments)
{
    const char *characters = wiring->panel.score.characters;
    const char *found = segments ? strchr(characters, score_character(segments)) : NULL;
    return found ? (unsigned)(found - characters) : (1U << wiring->score_data_bits) - 1;
}

static void send(struct waveform *wave, const struct wiring *wiring, unsigned command,
                 unsigned data, bool unselected)
{
    struct serial_emitter emitter = {wave, wiring->pins[SIGNAL_SDX], wiring->pins[SIGNAL_SCLK]};
    struct frame frame = {
        .word = command | data << COMMAND_BITS,
        .bits = COMMAND_BITS + wiring->score_data_bits,
        .unselected = unselected,
    };
    serial_emitter_send(&emitter, &wiring->score, frame, 0);
}

/* Digits are staged first and revealed together, so a carry is never seen half done. */
static void update(struct waveform *wave, const struct wiring *wiring,
                   const struct score_picture *shown, const struct score_picture *wanted)
{
    bool switches = !shown || shown->on != wanted->on;
    if (switches && !wanted->on)
        send(wave, wiring, POWER, POWER_OFF, false);
    for (unsigned digit = 0; digit < DIGITS; digit++)
        if (!shown || shown->segments[digit] != wanted->segments[digit])
            send(wave, wiring, digit, code_of(wiring, wanted->segments[digit]), false);
    if (switches && wanted->on) {
        send(wave, wiring, SHOW, 0, false);
        send(wave, wiring, POWER, POWER_ON, false);
    }
    /* The only harmless release frame is a "show" straight after a real one. */
    send(wave, wiring, SHOW, 0, false);
    send(wave, wiring, SHOW, 0, true);
}

const struct score_link score_ssc = {
    .name = "ssc",
    .default_pins =
        {[SIGNAL_SDX] = ADBUS(0), [SIGNAL_SCORE_SELECT] = ADBUS(2), [SIGNAL_SCLK] = ADBUS(3)},
    .describe = describe,
    .update = update,
};
