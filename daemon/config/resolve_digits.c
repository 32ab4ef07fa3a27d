/* resolve_digits.c: what [score] says about a digit module. */
#include "daemon/config/settings.h"

#include "lib/driver/score/score_link.h"

#include <string.h>

/* Eight digits at full brightness take most of a USB port's current. */
enum { USUAL_BRIGHTNESS_PERCENT = 50 };

static bool is_unset(struct settings *settings, int id, const struct wiring *wiring)
{
    int line = settings->keys[id].line;
    return !line || settings_fail(settings, line,
                                  "%s has no meaning for link = %s; remove it, or set the "
                                  "link of your module in [score]",
                                  settings_key_name(id), wiring->score_link->name);
}

static bool resolve_digits(struct settings *settings, struct wiring *wiring)
{
    const struct digit_chip *chip = wiring->score_link->chip;
    const struct setting *digits = &settings->keys[KEY_SCORE_DIGITS];
    const struct setting *order = &settings->keys[KEY_SCORE_ORDER];
    const struct setting *given = digits->line ? digits : order;
    int count = given->line ? (int)given->value : chip->usual_digits;
    wiring->panel.score.digits = count;
    if (count > chip->places)
        return settings_fail(settings, given->line, "%s drives %d to %d digits, not %d",
                             wiring->score_link->name, FEWEST_MODULE_DIGITS, chip->places, count);
    return !order->line || order->value == count ||
           settings_fail(settings, order->line,
                         "order has %ld places for %d digits; give one for each, from the left",
                         order->value, count);
}

static bool resolve_order(struct settings *settings, struct wiring *wiring)
{
    const struct digit_chip *chip = wiring->score_link->chip;
    const struct setting *order = &settings->keys[KEY_SCORE_ORDER];
    int digits = wiring->panel.score.digits;
    const char *places = order->line ? order->text : chip->usual_orders[digits];
    for (int digit = 0; digit < digits; digit++) {
        int place = places ? places[digit] - '0' : digit;
        if (place >= chip->places)
            return settings_fail(settings, order->line,
                                 "%s has the places 0 to %d, and no %d; places count from 0",
                                 wiring->score_link->name, chip->places - 1, place);
        if (memchr(wiring->digit_order, place, (size_t)digit))
            return settings_fail(settings, order->line,
                                 "order has the place %d twice; give each digit its own place",
                                 place);
        wiring->digit_order[digit] = (uint8_t)place;
    }
    return true;
}

/* NULL if the module may have a colon. */
static const char *why_no_colon(const struct wiring *wiring)
{
    enum colon_wiring colon = wiring->score_link->chip->colon;
    if (colon == COLON_NEVER)
        return "modules with this chip have points instead";
    if (wiring->panel.score.digits != CLOCK_DIGITS)
        return "only a module of four digits has one";
    if (colon == COLON_OWN_PLACE && memchr(wiring->digit_order, OWN_COLON_PLACE, CLOCK_DIGITS))
        return "order gives its place, 2, to a digit";
    return NULL;
}

static bool resolve_colon(struct settings *settings, struct wiring *wiring)
{
    const struct setting *colon = &settings->keys[KEY_SCORE_COLON];
    struct score_panel *panel = &wiring->panel.score;
    const char *why_not = why_no_colon(wiring);
    panel->has_colon = colon->line ? colon->value : !why_not;
    /* Some modules have either points or a colon. Offer both unless the file says which. */
    panel->has_points =
        !colon->line || !panel->has_colon || wiring->score_link->chip->colon != COLON_FOR_POINTS;
    return !panel->has_colon || !why_not ||
           settings_fail(settings, colon->line, "there can be no colon: %s; set colon = no",
                         why_not);
}

bool settings_resolve_digits(struct settings *settings, struct wiring *wiring)
{
    const struct digit_chip *chip = wiring->score_link->chip;
    int first = chip ? KEY_SCORE_BITS : KEY_SCORE_DIGITS;
    int last = chip ? KEY_SCORE_SELECT : KEY_SCORE_ADDRESS;
    for (int id = first; id <= last; id++)
        if (!is_unset(settings, id, wiring))
            return false;
    if (!chip)
        return true;

    const struct setting *brightness = &settings->keys[KEY_SCORE_BRIGHTNESS];
    const struct setting *address = &settings->keys[KEY_SCORE_ADDRESS];
    wiring->panel.score.brightness = digit_chip_brightness(
        chip, brightness->line ? (int)brightness->value : USUAL_BRIGHTNESS_PERCENT);
    wiring->score_is_flipped = settings->keys[KEY_SCORE_FLIP].value;
    wiring->score_address = address->line ? (uint8_t)address->value : chip->usual_address;
    const struct setting *level = &settings->keys[KEY_SCORE_LEVEL_US];
    wiring->score_level_ns = level->line ? 1000 * (uint32_t)level->value : chip->usual_level_ns;
    if (!chip->usual_level_ns && !is_unset(settings, KEY_SCORE_LEVEL_US, wiring))
        return false;
    return (chip->usual_address || is_unset(settings, KEY_SCORE_ADDRESS, wiring)) &&
           resolve_digits(settings, wiring) && resolve_order(settings, wiring) &&
           resolve_colon(settings, wiring);
}
