/* score_link.h: the ways to reach a score display. Each is a file that fills in a
 * `struct score_link`. */
#pragma once

#include "lib/driver/waveform.h"
#include "lib/driver/wiring.h"

struct score_link {
    const char *name;
    uint8_t default_pins[SIGNAL_COUNT]; /* masks, for just the signals that it needs */
    const struct digit_chip *chip;      /* of a digit module; else NULL */
    uint32_t edge_ns;     /* how long its pins may take to reach a level, if the echo can tell */
    uint32_t min_rate_hz; /* of samples, if the usual range is too wide */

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
