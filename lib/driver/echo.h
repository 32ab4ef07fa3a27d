/* echo.h: what the echo of a waveform says about the wiring. */
#pragma once

#include "lib/driver/wiring.h"

#include <stddef.h>

/* Masks of the driven pins that read back wrong. */
struct stuck_pins {
    uint8_t low, high;
};

/* echo[i] is the pins just before sample i, so it answers for sample i - 1. The pins of a score
 * link with slow edges are ignored while any of them may still be moving. */
struct stuck_pins echo_check(const struct wiring *wiring, uint32_t rate_hz, const uint8_t *samples,
                             const uint8_t *echo, size_t count);

/* Names each pin and its signal, and what to do. */
void echo_explain(const struct wiring *wiring, struct stuck_pins stuck, char *text, size_t size);
