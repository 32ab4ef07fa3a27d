/* score_link.h: the ways to reach a score display. Each is a file that fills in a
 * `struct score_link`. */
#pragma once

#include "lib/driver/waveform.h"
#include "lib/driver/wiring.h"

struct score_link {
    const char *name;
    uint8_t default_pins[SIGNAL_COUNT]; /* masks, for just the signals that it needs */

    /* Fills in `panel.score`, and the link's defaults. `score_data_bits` holds what the
     * configuration asked for, or 0. */
    void (*describe)(struct wiring *wiring);
    /* Appends the samples that turn `shown` into `wanted`, or that set all of the display if
     * `shown` is NULL. What the display cannot show is left out. */
    void (*update)(struct waveform *wave, const struct wiring *wiring,
                   const struct score_picture *shown, const struct score_picture *wanted);
};

extern const struct score_link score_ssc;

/* Every score link, and then NULL. The one named "none" has no pins and no functions. */
extern const struct score_link *const score_links[];

/* NULL if there is none of that name. */
const struct score_link *score_link_named(const char *name);
