/* debouncer.h: the pins of buttons, from the echo, without their bounce. */
#pragma once

#include <stdint.h>

/* Contacts settle within about 5 ms. */
enum { DEBOUNCE_MS = 8 };

/* Starts zeroed, with no button down. */
struct debouncer {
    uint8_t down, last;
    uint64_t since_ms[8];
};

/* Takes a reading, in which a button pulls its pin low. Returns the pins whose bit in `down` has
 * changed, which takes two readings DEBOUNCE_MS apart and no different one between them. */
uint8_t debouncer_take(struct debouncer *debouncer, uint8_t pins, uint64_t now_ms);
