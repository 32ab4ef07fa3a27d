/* slcdc.c: the serial LCD controllers. */
#include "lib/sim/lcd/link.h"

#include <string.h>

enum { HALF_CLOCK_NS = 500 };

/* Whether any bit with that letter is set in the frame. */
static bool line_in(const struct sim_link *link, unsigned word, char letter)
{
    for (const char *bit = link->setup->frame; *bit; bit++, word >>= 1)
        if (*bit == letter && word & 1)
            return true;
    return false;
}

static void write_lcd(struct sim_link *link, unsigned word)
{
    unsigned bus = 0;
    for (int line = 0; line < 8; line++)
        bus |= (unsigned)line_in(link, word, (char)('0' + line)) << line;
    bool rs = line_in(link, word, 'R');
    if (strchr(link->setup->frame, '0'))
        sim_hd44780_strobe(&link->lcd, link->probe, rs, (uint8_t)bus);
    else
        sim_hd44780_strobe_nibble(&link->lcd, link->probe, rs, bus >> 4);
}

/* All outputs change at once, so E must move alone. */
static void latch(struct sim_link *link)
{
    struct sim_probe *probe = link->probe;
    unsigned before = link->shifter.latched, after = link->shifter.shifted;
    unsigned e = 1U << (strchr(link->setup->frame, 'E') - link->setup->frame);
    link->shifter.latched = after;
    if (!((before ^ after) & e))
        return;
    sim_require(probe, (before ^ after) == e, "RS and the data must not change along with E");
    if (before & e)
        write_lcd(link, before);
}

/* A register that shifts while it is selected, and is latched by a clock while it is not. */
static void step_register(struct sim_link *link)
{
    struct sim_probe *probe = link->probe;
    const struct sim_pins *pins = &link->setup->pins;
    if (!sim_rose(probe, pins->sclk))
        return;
    sim_require(probe, sim_steady_ns(probe, pins->sclk) >= HALF_CLOCK_NS,
                "SCLK must hold each level for 500 ns");
    sim_require(probe, !sim_moved(probe, pins->sdx | pins->lcd_select),
                "SDX and select must not change as SCLK rises");
    if (sim_high(probe, pins->lcd_select) != link->setup->lcd_select_high)
        latch(link);
    else
        link->shifter.shifted = link->shifter.shifted >> 1 | (unsigned)sim_high(probe, pins->sdx)
                                                                 << (link->receiver.bits - 1);
}

static bool is_for_the_lcd(struct sim_link *link, unsigned word)
{
    bool is_foreign = line_in(link, word, 'A');
    link->probe->counters.foreign_frames += is_foreign;
    return sim_require(link->probe, !is_foreign, "a frame must not address another device");
}

void sim_slcdc_step(struct sim_link *link)
{
    unsigned word;
    if (strchr(link->setup->frame, 'E'))
        step_register(link);
    else if (sim_receiver_step(&link->receiver, link->probe, &word) && is_for_the_lcd(link, word))
        write_lcd(link, word);
}
