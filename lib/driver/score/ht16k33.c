/* ht16k33.c: up to eight digits on an HT16K33, which may share the I²C bus with an LCD. */
#include "lib/driver/bus/i2c.h"
#include "lib/driver/score/score_link.h"

enum { PLACES = 8, BYTES_PER_PLACE = 2 };
enum { RUN_OSCILLATOR = 0x21, DISPLAY_OFF = 0x80, DISPLAY_ON = 0x81, SET_BRIGHTNESS = 0xE0 };

static void begin(const struct i2c_master *master, const struct wiring *wiring, unsigned command)
{
    i2c_start(master, wiring->score_address);
    i2c_write(master, (uint8_t)command, 0);
}

/* Memory starts as junk, so the display is turned on last. */
static void send(struct waveform *wave, const struct wiring *wiring,
                 const struct digit_state *shown, const struct digit_state *wanted)
{
    struct i2c_master master = i2c_master_on(wave, wiring);
    if (!shown)
        begin(&master, wiring, RUN_OSCILLATOR);
    struct place_range range = digit_chip_changes(PLACES, shown, wanted);
    if (range.first < range.end)
        begin(&master, wiring, BYTES_PER_PLACE * range.first);
    for (int place = range.first; place < range.end; place++) {
        i2c_write(&master, wanted->masks[place], 0);
        if (!shown || place + 1 < range.end)
            i2c_write(&master, 0, 0);
    }
    if (!shown || shown->brightness_step != wanted->brightness_step)
        begin(&master, wiring, SET_BRIGHTNESS + wanted->brightness_step);
    if (!shown || shown->on != wanted->on)
        begin(&master, wiring, wanted->on ? DISPLAY_ON : DISPLAY_OFF);
    i2c_stop(&master);
}

static const struct digit_chip chip = {
    .places = PLACES,
    .usual_digits = 4,
    .brightness_steps = 16,
    .usual_orders = {[4] = "0134"},
    .colon = COLON_OWN_PLACE,
    .usual_address = 0x70,
    .send = send,
};

const struct score_link score_ht16k33 = {
    .name = "ht16k33",
    .default_pins = {I2C_PINS},
    .chip = &chip,
    .min_rate_hz = I2C_MIN_SAMPLE_RATE_HZ,
    .update = digit_chip_update,
};
