/* resolve.c: the defaults, and the rules that involve more than one key. */
#include "daemon/config/keys.h"
#include "lib/driver/hd44780.h"

#include <stdio.h>

static long value_or(const struct settings *settings, int id, long fallback)
{
    return settings->keys[id].line ? settings->keys[id].value : fallback;
}

/* Fails if the file sets a key that would have no effect. */
static bool forbid(struct settings *settings, int id, const char *what, const char *why)
{
    int line = settings->keys[id].line;
    return !line || settings_fail(settings, line, "%s cannot be set: %s", what, why);
}

static bool is_serial(const struct link *link)
{
    return link->signals >> SIGNAL_SCLK & 1;
}

static bool resolve_panel(struct settings *settings, struct wiring *wiring)
{
    struct panel *panel = &wiring->panel;
    long size = value_or(settings, KEY_SIZE, 1602);
    panel->cols = (int)(size / 100);
    panel->rows = (int)(size % 100);
    panel->split = value_or(settings, KEY_SPLIT, false);
    panel->rom = value_or(settings, KEY_ROM, ROM_A00);
    if (wiring->link->is_module && size != 1602)
        return forbid(settings, KEY_SIZE, "size", "a PmodCLS is always 16x2");
    if (wiring->link->is_module && panel->rom != ROM_A00)
        return forbid(settings, KEY_ROM, "rom", "a PmodCLS always has a00");
    return !panel->split || size == 1601 ||
           forbid(settings, KEY_SPLIT, "split", "only a 16x1 panel comes in two halves");
}

static bool resolve_lcd(struct settings *settings, struct wiring *wiring)
{
    bool nominal = value_or(settings, KEY_TIMING, TIMING_SAFE) == TIMING_NOMINAL;
    struct lcd_times base = nominal ? hd44780_nominal_times : hd44780_safe_times;
    wiring->times = (struct lcd_times){
        .instruction_ns = 1000 * value_or(settings, KEY_INSTRUCTION_US, base.instruction_ns / 1000),
        .data_ns = 1000 * value_or(settings, KEY_DATA_US, base.data_ns / 1000),
        .clear_ns = 1000 * value_or(settings, KEY_CLEAR_US, base.clear_ns / 1000),
    };
    wiring->lcd.parity = value_or(settings, KEY_LCD_PARITY, wiring->link->parity);
    wiring->lcd.select_high = value_or(settings, KEY_LCD_SELECT, false);
    if (wiring->link->parity == PARITY_NONE && wiring->lcd.parity != PARITY_NONE)
        return forbid(settings, KEY_LCD_PARITY, "parity", "this link sends no parity bit");
    return is_serial(wiring->link) || !wiring->lcd.select_high ||
           forbid(settings, KEY_LCD_SELECT, "select", "a parallel link has no select line");
}

static bool resolve_score(struct settings *settings, struct wiring *wiring)
{
    bool serial = is_serial(wiring->link);
    if (value_or(settings, KEY_SCORE_LINK, serial ? SCORE_LINK_SSC : SCORE_LINK_NONE) ==
        SCORE_LINK_NONE)
        return true;
    if (!serial)
        return forbid(settings, KEY_SCORE_LINK, "ssc",
                      "it needs three pins, and a parallel link leaves two at most");
    int bits = wiring->panel.score_bits = (int)value_or(settings, KEY_SCORE_BITS, 4);
    wiring->score.parity =
        value_or(settings, KEY_SCORE_PARITY, bits == 5 ? PARITY_ODD : PARITY_EVEN);
    wiring->score.select_high = value_or(settings, KEY_SCORE_SELECT, false);
    return true;
}

static bool place_signal(struct settings *settings, struct wiring *wiring, enum signal signal,
                         int pin)
{
    int line = settings->keys[KEY_PINS + signal].line;
    if (pin == NO_PIN)
        return signal == SIGNAL_BACKLIGHT ||
               settings_fail(settings, line, "%s needs a pin", signal_name(signal));
    for (enum signal other = 0; other < signal; other++) {
        int other_line = settings->keys[KEY_PINS + other].line;
        if (wiring->pins[other] == 1U << pin)
            return settings_fail(settings, line > other_line ? line : other_line,
                                 "%s%s and %s%s are both on ADBUS%d; give each its own pin",
                                 signal_name(other), other_line ? "" : " (by default)",
                                 signal_name(signal), line ? "" : " (by default)", pin);
    }
    wiring->pins[signal] = 1U << pin;
    return true;
}

/* A signal that the link lacks may only have its default, so that with the usual wiring changing
 * `link` is enough. */
static bool resolve_pins(struct settings *settings, struct wiring *wiring)
{
    static const int defaults[SIGNAL_COUNT] = {0, 1, 2, 3, 0, 1, 2, 3, 4, 5, 6, NO_PIN};
    unsigned needed = wiring->link->signals | 1U << SIGNAL_BACKLIGHT |
                      (wiring->panel.score_bits ? 1U << SIGNAL_SCORE_SELECT : 0);
    for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++) {
        int pin = (int)value_or(settings, KEY_PINS + (int)signal, defaults[signal]);
        bool is_needed = needed >> signal & 1;
        if (is_needed && !place_signal(settings, wiring, signal, pin))
            return false;
        if (!is_needed && pin != defaults[signal] && pin != NO_PIN)
            return settings_fail(settings, settings->keys[KEY_PINS + signal].line,
                                 "%s cannot be set: %s has no such signal", signal_name(signal),
                                 signal == SIGNAL_SCORE_SELECT ? "a board without a score display"
                                                               : wiring->link->name);
    }
    wiring->lcd.select = wiring->pins[SIGNAL_LCD_SELECT];
    wiring->score.select = wiring->pins[SIGNAL_SCORE_SELECT];
    return true;
}

static bool resolve_buttons(struct settings *settings, struct config *config)
{
    for (int pin = 0; pin < 8; pin++) {
        const struct setting *button = &settings->buttons[pin];
        const char *signal = wiring_signal_on(&config->wiring, pin);
        if (button->line && signal)
            return settings_fail(settings, button->line,
                                 "%s and the button %s are both on ADBUS%d; give each its own pin",
                                 signal, button->text, pin);
        snprintf(config->buttons[pin], sizeof config->buttons[pin], "%s", button->text);
    }
    return true;
}

bool settings_resolve(struct settings *settings, struct config *config)
{
    *config = (struct config){
        .simulate = value_or(settings, KEY_SIMULATE, false),
        .sticky_receivers = value_or(settings, KEY_RECEIVERS, false),
        .refresh_ms = value_or(settings, KEY_REFRESH, 1000),
        .rotate_ms = value_or(settings, KEY_ROTATE, 0),
        .wiring.link = links[value_or(settings, KEY_LINK, 0)],
    };
    uint32_t link_rate_hz = config->wiring.link->rate_hz;
    config->sample_rate_hz =
        value_or(settings, KEY_SAMPLE_RATE, link_rate_hz ? link_rate_hz : 1000000);
    struct device_choice *device = &config->device;
    snprintf(device->serial, sizeof device->serial, "%s", settings->keys[KEY_SERIAL].text);
    snprintf(device->port, sizeof device->port, "%.31s", settings->keys[KEY_PORT].text);

    struct wiring *wiring = &config->wiring;
    return resolve_panel(settings, wiring) && resolve_lcd(settings, wiring) &&
           resolve_score(settings, wiring) && resolve_pins(settings, wiring) &&
           resolve_buttons(settings, config);
}
