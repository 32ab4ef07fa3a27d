/* resolve.c: the defaults, and the rules for the chip, the displays and their pins. */
#include "daemon/config/settings.h"

#include "lib/driver/lcd/hd44780.h"
#include "lib/port/ftdi_chips.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ANY_PIN = 0xFF };

static long value_or(const struct settings *settings, int id, long fallback)
{
    return settings->keys[id].line ? settings->keys[id].value : fallback;
}

/* Fails if the file sets a key that would have no effect. */
__attribute__((format(printf, 4, 5))) static bool forbid(struct settings *settings, int id,
                                                         const char *what, const char *why, ...)
{
    char reason[sizeof settings->error];
    va_list args;
    va_start(args, why);
    vsnprintf(reason, sizeof reason, why, args);
    va_end(args);
    int line = settings->keys[id].line;
    return !line || settings_fail(settings, line, "%s cannot be set: %s", what, reason);
}

static bool resolve_panel(struct settings *settings, struct wiring *wiring)
{
    const struct panel *fixed = wiring->link->fixed_panel;
    struct panel *panel = &wiring->panel;
    *panel = fixed ? *fixed : (struct panel){.cols = 16, .rows = 2, .rom = ROM_A00};
    if (settings->keys[KEY_SIZE].line) {
        panel->cols = (int)settings->keys[KEY_SIZE].value / SIZE_COLUMN;
        panel->rows = (int)settings->keys[KEY_SIZE].value % SIZE_COLUMN;
    }
    panel->split = value_or(settings, KEY_SPLIT, false);
    panel->rom = value_or(settings, KEY_ROM, panel->rom);
    if (fixed && (panel->cols != fixed->cols || panel->rows != fixed->rows))
        return forbid(settings, KEY_SIZE, "size", "%s is always %dx%d", wiring->link->noun,
                      fixed->cols, fixed->rows);
    if (fixed && panel->rom != fixed->rom)
        return forbid(settings, KEY_ROM, "rom", "%s always has %s", wiring->link->noun,
                      rom_names[fixed->rom]);
    if (panel_has_two_controllers(panel) && !wiring->link->has_second_enable)
        return forbid(settings, KEY_SIZE, "size",
                      "a %dx%d panel has two enable lines, and %s drives only one; use link = "
                      "parallel4 or i2c",
                      panel->cols, panel->rows, wiring->link->noun);
    return !panel->split || (panel->rows == 1 && panel->cols % 2 == 0) ||
           forbid(settings, KEY_SPLIT, "split",
                  "only a 16x1, or another one-row panel of even width, can be split into halves");
}

static bool resolve_controller(struct settings *settings, struct wiring *wiring)
{
    wiring->is_ws0010 = value_or(settings, KEY_CONTROLLER, false);
    if (wiring->is_ws0010 && wiring->link->controller != &hd44780)
        return forbid(settings, KEY_CONTROLLER, "controller", "%s has a fixed controller",
                      wiring->link->noun);
    return !wiring->is_ws0010 || ws0010_font_table(wiring->panel.rom) >= 0 ||
           forbid(settings, KEY_ROM, "rom", "a WS0010 has no %s; its European ROM is st7066-0b",
                  rom_names[wiring->panel.rom]);
}

static bool resolve_lcd(struct settings *settings, struct wiring *wiring)
{
    bool nominal = value_or(settings, KEY_TIMING, TIMING_SAFE) == TIMING_NOMINAL;
    struct lcd_times base = nominal ? hd44780_nominal_times : hd44780_safe_times;
    if (wiring->is_ws0010)
        base.clear_ns = WS0010_CLEAR_NS;
    wiring->times = (struct lcd_times){
        .instruction_ns = 1000 * value_or(settings, KEY_INSTRUCTION_US, base.instruction_ns / 1000),
        .data_ns = 1000 * value_or(settings, KEY_DATA_US, base.data_ns / 1000),
        .clear_ns = 1000 * value_or(settings, KEY_CLEAR_US, base.clear_ns / 1000),
    };
    wiring->lcd.parity = value_or(settings, KEY_LCD_PARITY, wiring->link->parity);
    wiring->lcd.select_high = value_or(settings, KEY_LCD_SELECT, false);
    if (wiring->link->parity == PARITY_NONE && wiring->lcd.parity != PARITY_NONE)
        return forbid(settings, KEY_LCD_PARITY, "parity", "this link sends no parity bit");
    return wiring->link->default_pins[SIGNAL_LCD_SELECT] || !wiring->lcd.select_high ||
           forbid(settings, KEY_LCD_SELECT, "select", "%s has no select line", wiring->link->noun);
}

/* With even parity, every frame that is sent, the flush's zeros included, is two wrong bits away
 * from a valid one for another device. The release frame of a 4-bit bus would be only one away. */
static bool guard_address(struct settings *settings, const struct wiring *wiring)
{
    if (wiring->frame.bus_bits != 8 || frame_layout_has(&wiring->frame, FIELD_E))
        return forbid(settings, KEY_FRAME, "frame",
                      "one wrong bit could address another device; a frame with an address bit "
                      "must have d0-d7, and must not have e");
    return wiring->lcd.parity == PARITY_EVEN ||
           forbid(settings, KEY_FRAME, "frame",
                  "one wrong bit could address another device; a frame with an address bit needs "
                  "parity = even");
}

static bool resolve_frame(struct settings *settings, struct wiring *wiring)
{
    const struct setting *frame = &settings->keys[KEY_FRAME];
    if (!wiring->link->frame)
        return forbid(settings, KEY_FRAME, "frame", "%s has no frames; use link = slcdc9",
                      wiring->link->noun);
    const char *problem =
        frame_layout_parse(&wiring->frame, frame->line ? frame->text : wiring->link->frame);
    if (problem)
        return forbid(settings, KEY_FRAME, "frame", "%s", problem);
    if (frame_layout_has(&wiring->frame, FIELD_ADDRESS))
        return guard_address(settings, wiring);
    if (!frame_layout_has(&wiring->frame, FIELD_E))
        return true;
    wiring->lcd.parity = value_or(settings, KEY_LCD_PARITY, PARITY_NONE);
    return wiring->lcd.parity == PARITY_NONE ||
           forbid(settings, KEY_LCD_PARITY, "parity", "a frame with e has no parity bit");
}

static void get_lcd_defaults(const struct wiring *wiring, uint8_t pins[SIGNAL_COUNT])
{
    memcpy(pins, wiring->link->default_pins, SIGNAL_COUNT);
    if (panel_has_two_controllers(&wiring->panel))
        pins[SIGNAL_E2] = wiring->link->default_e2;
}

/* The score link fits if the LCD leaves a pin for each signal that the two do not share. */
static bool score_link_fits(struct settings *settings, const struct wiring *wiring)
{
    static const char *const numbers[] = {"none", "one", "two",   "three", "four",
                                          "five", "six", "seven", "eight"};
    uint8_t lcd_pins[SIGNAL_COUNT];
    get_lcd_defaults(wiring, lcd_pins);
    int spare = 8, needed = 0;
    for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++) {
        if (lcd_pins[signal])
            spare--;
        else if (wiring->score_link->default_pins[signal])
            needed++;
    }
    return needed <= spare ||
           forbid(settings, KEY_SCORE_LINK, wiring->score_link->name,
                  "it needs %s pins, and %s leaves %s at most; choose an LCD link with fewer pins",
                  numbers[needed], wiring->link->noun, numbers[spare]);
}

static bool resolve_score(struct settings *settings, struct wiring *wiring)
{
    const struct setting *choice = &settings->keys[KEY_SCORE_LINK];
    wiring->score_link =
        choice->line ? score_links[choice->value] : score_link_named(wiring->link->score_link);
    if (!wiring->score_link->update && wiring->link == &link_none)
        return settings_fail(
            settings, choice->line,
            "link is none in both [lcd] and [score], so there is no display; set one of the links");
    if (!settings_resolve_digits(settings, wiring))
        return false;
    if (!wiring->score_link->describe)
        return score_link_fits(settings, wiring);
    wiring->score_data_bits = (int)value_or(settings, KEY_SCORE_BITS, 0);
    wiring->score_link->describe(wiring);
    wiring->score.parity = value_or(settings, KEY_SCORE_PARITY, wiring->score.parity);
    wiring->score.select_high = value_or(settings, KEY_SCORE_SELECT, false);
    return score_link_fits(settings, wiring);
}

static bool check_rate(struct settings *settings, const struct config *config, const char *link,
                       uint32_t min_rate_hz)
{
    return config->sample_rate_hz >= min_rate_hz ||
           settings_fail(settings, settings->keys[KEY_SAMPLE_RATE].line,
                         "sample_rate is too low for %s: set %u or more, so that the data line is "
                         "low in time for the chip's acknowledge",
                         link, min_rate_hz);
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

/* NO_PIN if neither link needs the signal. */
static int default_pin(const struct wiring *wiring, enum signal signal)
{
    uint8_t lcd_pins[SIGNAL_COUNT];
    get_lcd_defaults(wiring, lcd_pins);
    uint8_t mask = lcd_pins[signal] | score_link_default_pin(wiring->score_link, lcd_pins, signal);
    return mask ? __builtin_ctz(mask) : NO_PIN;
}

static bool is_default_of_an_lcd_link(enum signal signal, uint8_t mask)
{
    for (int i = 0; links[i]; i++) {
        uint8_t pin = signal == SIGNAL_E2 ? links[i]->default_e2 : links[i]->default_pins[signal];
        if (pin & mask)
            return true;
    }
    return false;
}

static bool is_default_of_a_score_link(enum signal signal, uint8_t mask)
{
    for (int i = 0; score_links[i]; i++)
        if (score_links[i]->default_pins[signal] & mask)
            return true;
    return false;
}

/* A pin for a signal that the board lacks is a mistake, unless it is that signal's default pin.
 * Someone with the usual wiring can then change `link` and leave [pins] alone. */
static bool check_unused_signal(struct settings *settings, const struct wiring *wiring,
                                enum signal signal, int pin)
{
    if (pin == NO_PIN || is_default_of_an_lcd_link(signal, ADBUS(pin)) ||
        is_default_of_a_score_link(signal, ADBUS(pin)))
        return true;
    if (signal == SIGNAL_E2)
        return forbid(settings, KEY_PINS + SIGNAL_E2, "e2",
                      "it is for a parallel link to a panel of more than 80 cells, such as 40x4");
    const char *board = "a board without a score display";
    if (is_default_of_an_lcd_link(signal, ANY_PIN))
        board = wiring->link->name;
    else if (wiring->panel.score.digits)
        board = wiring->score_link->name;
    return forbid(settings, KEY_PINS + (int)signal, signal_name(signal), "%s has no such signal",
                  board);
}

static bool resolve_pins(struct settings *settings, struct wiring *wiring)
{
    for (enum signal signal = 0; signal < SIGNAL_TXCLK; signal++) {
        int fallback = default_pin(wiring, signal);
        int pin = (int)value_or(settings, KEY_PINS + (int)signal, fallback);
        bool is_used = fallback != NO_PIN || signal == SIGNAL_BACKLIGHT;
        if (is_used && !place_signal(settings, wiring, signal, pin))
            return false;
        if (!is_used && !check_unused_signal(settings, wiring, signal, pin))
            return false;
    }
    wiring->panel.has_backlight = wiring->pins[SIGNAL_BACKLIGHT];
    wiring->lcd.select = wiring->pins[SIGNAL_LCD_SELECT];
    wiring->score.select = wiring->pins[SIGNAL_SCORE_SELECT];
    return true;
}

static bool resolve_device(struct settings *settings, struct device_choice *device)
{
    const struct setting *id = &settings->keys[KEY_USB_ID];
    device->id = (struct usb_id){FTDI_VENDOR, ftdi_chips[0].product};
    if (id->line) {
        char *colon;
        device->id.vendor = (uint16_t)strtoul(id->text, &colon, 16);
        device->id.product = (uint16_t)strtoul(colon + 1, NULL, 16);
    }
    device->interface = (int)value_or(settings, KEY_INTERFACE, 0);
    snprintf(device->serial, sizeof device->serial, "%.63s", settings->keys[KEY_SERIAL].text);
    snprintf(device->port, sizeof device->port, "%.31s", settings->keys[KEY_PORT].text);

    const struct ftdi_chip *chip = ftdi_chip_with_id(device->id);
    if (chip && chip->flaw)
        return settings_fail(settings, id->line, "an %s will not do: %s", chip->name, chip->flaw);
    return !chip || device->interface < chip->interfaces ||
           settings_fail(settings, settings->keys[KEY_INTERFACE].line,
                         "an %s has no interface %c; choose %s, or set usb_id for another chip",
                         chip->name, 'a' + device->interface, chip->interfaces_in_words);
}

/* By default the state file is in the first of the folders that systemd names, if it names any. */
static bool resolve_screens(struct settings *settings, struct config *config)
{
    const struct setting *keys = settings->keys;
    const char *folder = getenv("STATE_DIRECTORY");
    bool is_state_yes = keys[KEY_STATE].value;
    if (keys[KEY_STATE].line && !is_state_yes)
        snprintf(config->state, sizeof config->state, "%s", keys[KEY_STATE].text);
    else if (folder && *folder)
        snprintf(config->state, sizeof config->state, "%.*s/screens.json",
                 (int)strcspn(folder, ":"), folder);
    else if (is_state_yes)
        return settings_fail(
            settings, keys[KEY_STATE].line,
            "state must be a file's name, such as /var/lib/slcdcd/screens.json, or none");
    snprintf(config->greeting, sizeof config->greeting, "%s", keys[KEY_GREETING].text);
    snprintf(config->farewell, sizeof config->farewell, "%s", keys[KEY_FAREWELL].text);
    return true;
}

/* Boards with another frame mostly have another device on the second select line, which the score
 * display's frames can start. A file that names its score link is trusted. */
static const char *warn_of_second_select(const struct settings *settings,
                                         const struct wiring *wiring)
{
    if (!settings->keys[KEY_FRAME].line || settings->keys[KEY_SCORE_LINK].line)
        return NULL;
    struct frame_layout usual;
    frame_layout_parse(&usual, wiring->link->frame);
    if (memcmp(&usual, &wiring->frame, sizeof usual) == 0)
        return NULL;
    return "On boards with such a frame, score_select often leads to a ticket printer or a door, "
           "and the default score link can start it. Set link = none in [score] and tie that "
           "select high, or set link = ssc there if the board has a score display.";
}

bool settings_resolve(struct settings *settings, struct config *config)
{
    *config = (struct config){
        .simulate = value_or(settings, KEY_SIMULATE, false),
        .sticky_receivers = value_or(settings, KEY_RECEIVERS, false),
        .refresh_ms = value_or(settings, KEY_REFRESH, 1000),
        .rotate_ms = value_or(settings, KEY_ROTATE, 0),
        .sleep_after_ms = value_or(settings, KEY_SLEEP_AFTER, 0),
        .sleep_brightness_percent = (int)value_or(settings, KEY_SLEEP_BRIGHTNESS, 0),
        .wiring.link = links[value_or(settings, KEY_LINK, 0)],
    };
    uint32_t link_rate_hz = config->wiring.link->rate_hz;
    config->sample_rate_hz =
        value_or(settings, KEY_SAMPLE_RATE, link_rate_hz ? link_rate_hz : 1000000);
    if (!resolve_screens(settings, config) || !resolve_device(settings, &config->device))
        return false;

    struct wiring *wiring = &config->wiring;
    bool is_valid =
        resolve_panel(settings, wiring) && resolve_controller(settings, wiring) &&
        resolve_lcd(settings, wiring) && resolve_frame(settings, wiring) &&
        resolve_score(settings, wiring) && resolve_pins(settings, wiring) &&
        settings_resolve_backpack(settings, config) &&
        check_rate(settings, config, wiring->link->name, wiring->link->min_rate_hz) &&
        check_rate(settings, config, wiring->score_link->name, wiring->score_link->min_rate_hz) &&
        settings_resolve_inputs(settings, config);
    if (is_valid)
        config->warning = warn_of_second_select(settings, wiring);
    return is_valid;
}
