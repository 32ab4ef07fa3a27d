#include "lib/driver/driver.h"

#include "lib/driver/bus/i2c.h"
#include "lib/driver/score/score_link.h"

#include <string.h>

enum { REST_NS = 2000 };

/* A slice ends with the step that takes it past this. */
enum { SLICE_NS = 1500000 };

static void if_i2c(struct driver *driver, void (*action)(const struct i2c_master *master))
{
    const struct wiring *wiring = driver->lcd.channel.wiring;
    if (!wiring->pins[SIGNAL_SCL])
        return;
    struct i2c_master master = i2c_master_on(&driver->wave, wiring);
    action(&master);
}

static void update_score(struct driver *driver, const struct score_picture *shown,
                         const struct score_picture *wanted)
{
    const struct wiring *wiring = driver->lcd.channel.wiring;
    if (!wiring->score_link->update || (shown && memcmp(shown, wanted, sizeof *shown) == 0))
        return;
    lcd_release(&driver->lcd);
    if_i2c(driver, i2c_stop);
    wiring->score_link->update(&driver->wave, wiring, shown, wanted);
    driver->score = *wanted;
}

static void update_backlight(struct driver *driver, bool lit)
{
    struct channel *channel = &driver->lcd.channel;
    channel->lit = lit;
    if (channel->wiring->link->update_light)
        channel->wiring->link->update_light(channel);
    uint8_t before = driver->wave.level;
    waveform_set(&driver->wave, channel->wiring->pins[SIGNAL_BACKLIGHT], lit);
    if (driver->wave.level != before)
        waveform_hold(&driver->wave, REST_NS);
}

static void flush_receivers(struct driver *driver)
{
    const struct serial_emitter *emitter = &driver->lcd.channel.emitter;
    if (emitter->sclk)
        serial_emitter_flush(emitter);
}

static void prepare_link(struct channel *channel)
{
    if (channel->wiring->link->prepare)
        channel->wiring->link->prepare(channel);
}

static void finish(struct driver *driver)
{
    if_i2c(driver, i2c_stop);
    waveform_wait(&driver->wave, driver->lcd.channel.ready, 0);
    driver->lcd.channel.ready = 0;
}

uint8_t driver_opening_level(const struct wiring *wiring)
{
    uint8_t level = wiring_idle_level(wiring);
    if (wiring->score_link->latches_on_select)
        level &= ~wiring->pins[SIGNAL_SCORE_SELECT];
    return level;
}

void driver_start(struct driver *driver, const struct wiring *wiring, uint32_t rate_hz,
                  const struct picture *picture)
{
    driver->refresh_step = 0;
    driver->wave.rate_hz = rate_hz;
    driver->wave.level = driver_opening_level(wiring);
    driver->lcd.channel = (struct channel){
        .wiring = wiring,
        .lit = picture->lcd.backlight,
        .address = driver->found_address ? driver->found_address : wiring->address,
        .emitter = {&driver->wave, wiring->pins[SIGNAL_SDX], wiring->pins[SIGNAL_SCLK]},
    };
    waveform_hold(&driver->wave, REST_NS);
    if_i2c(driver, i2c_recover);
    flush_receivers(driver);
    /* To a MAX7219 the flush's sixteen zeros are a no-op, which it may latch now. */
    if (wiring->score_link->latches_on_select) {
        waveform_set(&driver->wave, wiring->pins[SIGNAL_SCORE_SELECT], true);
        waveform_hold(&driver->wave, REST_NS);
    }
    prepare_link(&driver->lcd.channel);
    lcd_start(&driver->lcd);
    update_score(driver, NULL, &picture->score);
    driver_update(driver, picture);
}

void driver_free(struct driver *driver)
{
    waveform_free(&driver->wave);
}

void driver_update(struct driver *driver, const struct picture *picture)
{
    lcd_update(&driver->lcd, &picture->lcd);
    update_score(driver, &driver->score, &picture->score);
    update_backlight(driver, picture->lcd.backlight);
    finish(driver);
}

static void free_the_bus(struct driver *driver)
{
    struct channel *channel = &driver->lcd.channel;
    lcd_release(&driver->lcd);
    finish(driver);
    if_i2c(driver, i2c_recover);
    flush_receivers(driver);
    /* The flush may have run an instruction, as may the last frame before it. */
    channel->ready =
        driver->wave.count + waveform_span(&driver->wave, channel->wiring->times.data_ns);
    prepare_link(channel);
}

static bool is_slice_full(const struct driver *driver, size_t start)
{
    size_t end = start + waveform_span(&driver->wave, SLICE_NS);
    return driver->wave.count >= end || driver->lcd.channel.ready >= end;
}

/* The score display comes last, and takes a slice to itself. */
static void continue_refresh(struct driver *driver, bool is_sliced)
{
    size_t start = driver->wave.count;
    int steps = lcd_refresh_steps(&driver->lcd);
    if (driver->refresh_step == 0)
        free_the_bus(driver);
    while (driver->refresh_step < steps) {
        lcd_refresh_step(&driver->lcd, driver->refresh_step++, is_sliced);
        if (is_sliced && is_slice_full(driver, start))
            break;
    }
    lcd_rest(&driver->lcd);
    if (!is_sliced || driver->wave.count == start) {
        update_score(driver, NULL, &driver->score);
        driver->refresh_step = 0;
    }
    finish(driver);
}

void driver_refresh(struct driver *driver)
{
    driver->refresh_step = 0;
    continue_refresh(driver, false);
}

bool driver_refresh_slice(struct driver *driver)
{
    continue_refresh(driver, true);
    return driver->refresh_step == 0;
}
