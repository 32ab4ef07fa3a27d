/* i2c_scan.h: asks which addresses answer, by making SDA an input for each acknowledge.
 *
 * A pin's direction changes only between waveforms, so an address takes two, and each must have
 * been echoed before the next is made. */
#pragma once

#include "lib/driver/bus/i2c.h"

enum { I2C_ADDRESSES = 128 };

struct i2c_scan {
    enum { SCAN_OVER, SCAN_RECOVER, SCAN_CALL, SCAN_LISTEN, SCAN_STOP } step;
    uint8_t addresses[I2C_ADDRESSES]; /* to try, and then 0 */
    int at;
    bool ends_at_answer;
    size_t heard_at; /* the sample whose echo holds the acknowledge */
    bool answers[I2C_ADDRESSES];
};

/* Tries `addresses`, which end with 0, until one answers; or, with NULL, the whole bus. */
void i2c_scan_begin(struct i2c_scan *scan, const uint8_t *addresses);

/* Appends the next waveform, and returns the pins that must not be driven during it. The last one
 * leaves the bus stopped. */
uint8_t i2c_scan_add_samples(struct i2c_scan *scan, const struct i2c_master *master);
void i2c_scan_take_echo(struct i2c_scan *scan, uint8_t sda, const uint8_t *echo, size_t count);
