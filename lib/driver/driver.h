/* driver.h: compiles pictures into waveforms for one board.
 *
 * Each call appends to `wave`, and ends with the pins at rest and the LCD idle. A gap of any
 * length between two waveforms is therefore harmless, and so is none. */
#pragma once

#include "lib/driver/lcd/lcd.h"

struct driver {
    struct waveform wave;  /* the caller empties it, by zeroing `count`, when it has been sent */
    uint8_t found_address; /* of the backpack, if the caller has found it; read at the start */
    struct lcd lcd;
    struct score_picture score;
    int refresh_step; /* where the next slice begins */
};

/* The levels to hold from the opening of the port until driver_start(). They are those at rest,
 * except that a MAX7219's LOAD is low: the chip would latch junk if LOAD rose before any clock. */
uint8_t driver_opening_level(const struct wiring *wiring);

/* `wiring` must outlive the driver, which starts zeroed and is ended by driver_free(). */
void driver_start(struct driver *driver, const struct wiring *wiring, uint32_t rate_hz,
                  const struct picture *picture);
void driver_free(struct driver *driver);

/* Appends nothing if the board already shows `picture`. */
void driver_update(struct driver *driver, const struct picture *picture);

/* Repaints the last picture, to heal whatever noise did to the board. */
void driver_refresh(struct driver *driver);

/* The same a few milliseconds at a time, with any updates in between. Returns true after the last
 * slice, which may be empty. */
bool driver_refresh_slice(struct driver *driver);
