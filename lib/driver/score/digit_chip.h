/* digit_chip.h: what the chips of digit modules have in common. Each holds a segment mask for
 * every one of its places, and a module wires some of the places to its digits. */
#pragma once

#include "lib/driver/waveform.h"
#include "lib/driver/wiring.h"

enum {
    FEWEST_MODULE_DIGITS = 4,
    CLOCK_DIGITS = 4,    /* of a module with a colon */
    OWN_COLON_PLACE = 2, /* for COLON_OWN_PLACE */
};

enum colon_wiring {
    COLON_NEVER,
    COLON_FOR_POINTS, /* it is wired as the point of the digit before it */
    COLON_OWN_PLACE,
};

/* A picture in a chip's terms. */
struct digit_state {
    uint8_t masks[SCORE_DIGITS]; /* by place; bit 0 is a, bit 7 the point */
    unsigned brightness_step;    /* 0 is the dimmest */
    bool on;
};

struct digit_chip {
    int places, usual_digits, brightness_steps;
    /* By the number of digits: the place of each, from the left. NULL means 0, 1, 2 and so on. */
    const char *usual_orders[SCORE_DIGITS + 1];
    enum colon_wiring colon;
    uint8_t usual_address; /* 0 if it has none */
    /* Appends what turns `shown` into `wanted`. If `shown` is NULL the chip may be in any state. */
    void (*send)(struct waveform *wave, const struct wiring *wiring,
                 const struct digit_state *shown, const struct digit_state *wanted);
};

/* The places from `first` up to, but without, `end`. */
struct place_range {
    int first, end;
};

/* The least of the chip's brightnesses that reaches `percent`, as a picture holds it. */
uint8_t digit_chip_brightness(const struct digit_chip *chip, int percent);

/* The shortest range with all the masks that differ; all the `places` if `shown` is NULL. */
struct place_range digit_chip_changes(int places, const struct digit_state *shown,
                                      const struct digit_state *wanted);

/* The `update` of every score link that has a digit chip. */
void digit_chip_update(struct waveform *wave, const struct wiring *wiring,
                       const struct score_picture *shown, const struct score_picture *wanted);
