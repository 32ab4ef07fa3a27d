/* parallel.c: the LCD's own bus, 4 or 8 bits wide. */
#include "lib/sim/lcd/link.h"

enum { E_HIGH_NS = 450, E_CYCLE_NS = 1000, RS_SETUP_NS = 60, RS_HOLD_NS = 20 };
enum { DATA_SETUP_NS = 195, DATA_HOLD_NS = 10, LATCH_SETUP_NS = 100 };

static uint8_t data_pins(const struct sim_pins *pins)
{
    return pins->data[0] | pins->data[1] | pins->data[2] | pins->data[3];
}

static unsigned nibble_on(const struct sim_link *link)
{
    unsigned nibble = 0;
    for (int bit = 0; bit < 4; bit++)
        nibble |= (unsigned)sim_high(link->probe, link->setup->pins.data[bit]) << bit;
    return nibble;
}

static bool was_steady(const struct sim_probe *probe, uint8_t pins, uint64_t ns)
{
    return !sim_moved(probe, pins) && sim_steady_ns(probe, pins) >= ns;
}

static void check_holds(struct sim_probe *probe, const struct sim_pins *pins, uint8_t e,
                        uint8_t bus)
{
    bool at_rest = !((probe->before | probe->after) & e);
    if (sim_moved(probe, pins->rs))
        sim_require(probe, at_rest && sim_steady_ns(probe, e) >= RS_HOLD_NS,
                    "RS must be steady while E is high and for 20 ns after");
    if (sim_moved(probe, bus) && at_rest)
        sim_require(probe, sim_steady_ns(probe, e) >= DATA_HOLD_NS,
                    "the data must be held for 10 ns after E falls");
}

/* True when E falls on a write. `bus` is the pins whose change changes the LCD's data lines.
 * E is high until the chip enters bit-bang mode: that first fall may write junk, through no fault
 * of the driver's. */
static bool follow_e(struct sim_link *link, const struct sim_hd44780 *lcd, uint8_t bus)
{
    struct sim_probe *probe = link->probe;
    const struct sim_pins *pins = &link->setup->pins;
    bool is_lower = lcd == &link->lower_lcd;
    uint8_t e = is_lower ? pins->e2 : pins->e;
    uint64_t *rise_ns = &link->bus.rise_ns[is_lower];
    if (!*rise_ns && !sim_rose(probe, e))
        return sim_fell(probe, e) && probe->now_ns >= lcd->busy_until_ns;

    check_holds(probe, pins, e, bus);
    if (sim_rose(probe, e)) {
        sim_require(probe, sim_steady_ns(probe, pins->rs) >= RS_SETUP_NS,
                    "RS must be set 60 ns before E rises");
        sim_require(probe, probe->now_ns - *rise_ns >= E_CYCLE_NS,
                    "a cycle of E must last 1000 ns");
        *rise_ns = probe->now_ns;
    }
    return sim_fell(probe, e) &&
           sim_require(probe, sim_steady_ns(probe, e) >= E_HIGH_NS, "E must be high for 450 ns") &&
           sim_require(probe, was_steady(probe, bus, DATA_SETUP_NS),
                       "the data must be set 195 ns before E falls");
}

void sim_parallel4_step(struct sim_link *link)
{
    const struct sim_pins *pins = &link->setup->pins;
    struct sim_hd44780 *lcds[] = {&link->lcd, &link->lower_lcd};
    for (int i = 0; i < 2; i++)
        if (follow_e(link, lcds[i], data_pins(pins)))
            sim_hd44780_strobe_nibble(lcds[i], link->probe, sim_high(link->probe, pins->rs),
                                      nibble_on(link));
}

void sim_parallel8_step(struct sim_link *link)
{
    struct sim_probe *probe = link->probe;
    const struct sim_pins *pins = &link->setup->pins;
    if (sim_rose(probe, pins->latch) &&
        sim_require(probe, was_steady(probe, data_pins(pins), LATCH_SETUP_NS),
                    "the data must be set 100 ns before the latch rises"))
        link->bus.latched = (uint8_t)(link->bus.latched << 4 | nibble_on(link));
    struct sim_hd44780 *lcds[] = {&link->lcd, &link->lower_lcd};
    for (int i = 0; i < 2; i++)
        if (follow_e(link, lcds[i], pins->latch))
            sim_hd44780_strobe(lcds[i], probe, sim_high(probe, pins->rs), link->bus.latched);
}
