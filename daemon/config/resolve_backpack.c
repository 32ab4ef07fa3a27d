/* resolve_backpack.c: the keys of a backpack, and of the I²C bus. */
#include "daemon/config/settings.h"

#include "lib/driver/bus/i2c.h"

#include <stdio.h>
#include <string.h>

/* A clock at 400 kHz is then a whole number of samples. */
enum { FAST_MODE_SAMPLE_RATE_HZ = 2000000 };

static bool fail_unknown_map(struct settings *settings, const struct link *link)
{
    const struct setting *map = &settings->keys[KEY_MAP];
    char names[100] = "";
    for (const struct named_map *named = link->expander->maps; named->name; named++)
        snprintf(names + strlen(names), sizeof names - strlen(names), "%s, ", named->name);
    return settings_fail(settings, map->line,
                         "the map of %s must be %sor its outputs from 0 to 7 as in \"%s\", not "
                         "\"%s\"",
                         link->noun, names, link->expander->maps->lines, map->text);
}

static bool resolve_map(struct settings *settings, struct wiring *wiring)
{
    const struct setting *map = &settings->keys[KEY_MAP];
    const struct expander *expander = wiring->link->expander;
    if (!expander)
        return !map->line ||
               settings_fail(settings, map->line,
                             "map cannot be set: it is for a backpack, and link is %s",
                             wiring->link->name);
    const struct named_map *named = expander->maps;
    while (map->line && named->name && strcasecmp(named->name, map->text) != 0)
        named++;
    if (!named->name && !strpbrk(map->text, " \t,"))
        return fail_unknown_map(settings, wiring->link);
    char error[MAP_ERROR_SIZE];
    if (!expander_map_parse(&wiring->map, named->name ? named->lines : map->text, error))
        return settings_fail(settings, map->line, "this map will not do: %s", error);
    wiring->panel.has_backlight |=
        wiring->map.outputs[LINE_LIGHT] || wiring->map.outputs[LINE_INVERTED_LIGHT];
    return !wiring->lcd.select_high ||
           settings_fail(settings, settings->keys[KEY_LCD_SELECT].line,
                         "select must be low: %s latches its data on the rising edge of select",
                         wiring->link->noun);
}

static bool place_second_enable(struct settings *settings, struct wiring *wiring)
{
    uint8_t *outputs = wiring->map.outputs;
    if (!wiring->link->expander || !panel_has_two_controllers(&wiring->panel))
        return true;
    outputs[LINE_E2] = outputs[LINE_RW];
    outputs[LINE_RW] = 0;
    return outputs[LINE_E2] || settings_fail(settings, settings->keys[KEY_MAP].line,
                                             "this map will not do: the panel has a second enable "
                                             "line; write rw for the output that drives it");
}

static bool can_have(const struct expander *expander, long address)
{
    return address < 0x80 && address && strchr((const char *)expander->addresses, (int)address);
}

static bool resolve_address(struct settings *settings, struct wiring *wiring)
{
    const struct setting *address = &settings->keys[KEY_ADDRESS];
    const struct expander *expander = wiring->link->expander;
    bool is_set = address->line && address->value != AUTO_ADDRESS;
    wiring->may_probe = wiring->pins[SIGNAL_SCL] && !is_set;
    if (!expander || !expander->addresses)
        return !is_set || settings_fail(settings, address->line,
                                        "address cannot be set: it is for an I2C backpack, and "
                                        "link is %s",
                                        wiring->link->name);
    wiring->address = is_set ? (uint8_t)address->value : expander->addresses[0];
    if (!is_set || can_have(expander, address->value))
        return true;

    /* Datasheets give the address with the write bit, and people leave out the 0x. */
    long meant = address->value / 10 * 16 + address->value % 10;
    if (!can_have(expander, meant))
        meant = address->value / 2;
    char hint[40] = "";
    if (can_have(expander, meant))
        snprintf(hint, sizeof hint, "; did you mean 0x%02lX?", meant);
    return settings_fail(settings, address->line,
                         "the address of %s must be auto, %s, not \"%s\"%s", wiring->link->noun,
                         expander->address_ranges, address->text, hint);
}

static bool resolve_rates(struct settings *settings, struct config *config)
{
    const struct setting *rate = &settings->keys[KEY_I2C_RATE];
    struct wiring *wiring = &config->wiring;
    wiring->i2c_rate_hz = rate->line ? (uint32_t)rate->value : I2C_STANDARD_HZ;
    if (!wiring->pins[SIGNAL_SCL])
        return wiring->i2c_rate_hz == I2C_STANDARD_HZ ||
               settings_fail(settings, rate->line,
                             "i2c_rate cannot be set: neither link is on an I2C bus");
    if (!settings->keys[KEY_SAMPLE_RATE].line && wiring->i2c_rate_hz > I2C_STANDARD_HZ)
        config->sample_rate_hz = FAST_MODE_SAMPLE_RATE_HZ;
    return true;
}

bool settings_resolve_backpack(struct settings *settings, struct config *config)
{
    return resolve_map(settings, &config->wiring) &&
           place_second_enable(settings, &config->wiring) &&
           resolve_address(settings, &config->wiring) && resolve_rates(settings, config);
}
