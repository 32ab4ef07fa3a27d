/* score_link.h: the ways to reach a score display. Each is a file that fills in a
 * `struct score_link`. */
#pragma once

#include "lib/driver/waveform.h"
#include "lib/driver/wiring.h"

struct score_link {
    const char *name;
    uint8_t default_pins[SIGNAL_COUNT]; /* masks, for just the signals that it needs */
    const struct digit_chip *chip;      /* of a digit module; else NULL */
    bool latches_on_select;             /* whatever it has shifted in, when its select rises */
    uint32_t min_rate_hz;               /* of samples, if the usual range is too wide */

    /* Without a `chip`: fills in `panel.score`, and the link's defaults. `score_data_bits` holds
     * what the configuration asked for, or 0. */
    void (*describe)(struct wiring *wiring);
    /* Appends the samples that turn `shown` into `wanted`, or that set all of the display if
     * `shown` is NULL. What the display cannot show is left out. */
    void (*update)(struct waveform *wave, const struct wiring *wiring,
                   const struct score_picture *shown, const struct score_picture *wanted);
};

extern const struct score_link score_ssc, score_max7219, score_tm1637, score_ht16k33;

/* Every score link, and then NULL. The one named "none" has no pins and no functions. */
extern const struct score_link *const score_links[];

/* NULL if there is none of that name. */
const struct score_link *score_link_named(const char *name);

/* The mask of the pin that a signal of `link` has by default, beside an LCD whose signals have
 * `lcd_pins`. If the LCD is on any of the link's usual pins, all the link's own signals move to the
 * first free pins from ADBUS3 on. 0 unless the signal is the link's own and a pin is left. */
uint8_t score_link_default_pin(const struct score_link *link, const uint8_t *lcd_pins,
                               enum signal signal);

/* What the chips of digit modules have in common. Each holds a segment mask for every one of its
 * places, and a module wires some of the places to its digits. */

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
    uint8_t usual_address;   /* 0 if it has none */
    uint32_t usual_level_ns; /* 0 unless its modules have slow edges */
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
