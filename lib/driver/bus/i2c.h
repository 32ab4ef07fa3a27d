/* i2c.h: an I²C master on push-pull pins, which writes blind.
 *
 * It holds SDA low through each acknowledge, so that it never pulls against a slave, and so it
 * never learns whether there was one. SCL rests low inside a transfer, for as long as one likes. */
#pragma once

#include "lib/driver/waveform.h"
#include "lib/driver/wiring.h"

enum { I2C_STANDARD_HZ = 100000, I2C_FAST_HZ = 400000 };

/* SDA falls one sample after a slave may begin to pull it, so a sample must be short. */
enum { I2C_MIN_SAMPLE_RATE_HZ = 1000000 };

#define I2C_PINS [SIGNAL_SCL] = ADBUS(0), [SIGNAL_SDA] = ADBUS(1)

struct i2c_master {
    struct waveform *wave;
    uint8_t scl, sda;
    size_t low, high; /* the halves of a clock, in samples */
};

/* The waveform holds all of a master's state, so one can be made wherever it is needed. */
struct i2c_master i2c_master_on(struct waveform *wave, const struct wiring *wiring);

bool i2c_is_in_transfer(const struct i2c_master *master);

/* Begins a write to a 7-bit address, after ending any transfer that is under way. */
void i2c_start(const struct i2c_master *master, uint8_t address);

/* The same up to the acknowledge, with SCL and SDA left low, for a caller that wants to hear it. */
void i2c_call(const struct i2c_master *master, uint8_t address);

/* Appends a byte whose acknowledge is clocked no sooner than sample `due`, and returns the sample
 * of that clock's rise. */
size_t i2c_write(const struct i2c_master *master, uint8_t byte, size_t due);

/* Appends nothing outside a transfer. */
void i2c_stop(const struct i2c_master *master);

/* Frees a slave that a cut transfer has left in the middle of a byte. */
void i2c_recover(const struct i2c_master *master);

/* A scan finds out which addresses answer, by making SDA an input for each acknowledge.
 *
 * A pin's direction changes only between waveforms, so an address takes two waveforms, and each
 * must have been echoed before the next is made. */
enum { I2C_ADDRESSES = 128 };

struct i2c_scan {
    enum { SCAN_OVER, SCAN_RECOVER, SCAN_CALL, SCAN_LISTEN, SCAN_STOP } step;
    uint8_t addresses[I2C_ADDRESSES]; /* to try, and then 0 */
    int at;
    bool ends_at_answer;
    bool is_calling; /* the last waveform ended just before an acknowledge */
    size_t heard_at; /* the sample whose echo holds the acknowledge */
    bool answers[I2C_ADDRESSES];
};

/* Tries `addresses`, which end with 0, until one answers; or, with NULL, the whole bus. */
void i2c_scan_begin(struct i2c_scan *scan, const uint8_t *addresses);

/* Appends the next waveform, and returns the pins that must not be driven during it. The last one
 * leaves the bus stopped. */
uint8_t i2c_scan_add_samples(struct i2c_scan *scan, const struct i2c_master *master);
void i2c_scan_take_echo(struct i2c_scan *scan, uint8_t sda, const uint8_t *echo, size_t count);

/* Appends what frees the bus, if the scan is given up after the last waveform that it made. */
void i2c_scan_abort(const struct i2c_scan *scan, const struct i2c_master *master);
