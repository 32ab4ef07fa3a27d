#include "lib/driver/score/score_link.h"

#include <string.h>

/* ADBUS2 is passed over, because one breakout ties it to ADBUS1 for I²C. */
enum { SPARE_PINS = 0xF8 };

static const struct score_link none = {.name = "none"};

const struct score_link *const score_links[] = {&score_ssc,     &score_max7219, &score_tm1637,
                                                &score_ht16k33, &none,          NULL};

const struct score_link *score_link_named(const char *name)
{
    const struct score_link *const *link = score_links;
    while (*link && strcmp((*link)->name, name) != 0)
        link++;
    return *link;
}

uint8_t score_link_default_pin(const struct score_link *link, const uint8_t *lcd_pins,
                               enum signal signal)
{
    if (!link->default_pins[signal] || lcd_pins[signal])
        return 0;
    unsigned taken = 0, usual = 0;
    for (enum signal each = 0; each < SIGNAL_COUNT; each++) {
        taken |= lcd_pins[each];
        usual |= lcd_pins[each] ? 0 : link->default_pins[each];
    }
    if (!(usual & taken))
        return link->default_pins[signal];
    unsigned left = SPARE_PINS & ~taken;
    for (enum signal earlier = 0; earlier < signal; earlier++)
        if (link->default_pins[earlier] && !lcd_pins[earlier])
            left &= left - 1;
    return (uint8_t)(left & -left);
}
