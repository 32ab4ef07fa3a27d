/* backpack.c: the PCF8574, the MCP23008 and the 74HC595 in front of an LCD. */
#include "lib/sim/lcd/link.h"

enum { IODIR = 0, IOCON = 5, GPIO = 9, OLAT = 10, IOCON_SEQOP = 0x20, NO_REGISTER = -1 };

/* The 74HC595's times at 2 V. */
enum { HC595_PULSE_NS = 100, HC595_SETUP_NS = 125 };

/* A byte takes far longer than any time of the LCD's bus, so only what changes at once can break
 * its rules. That E is high at power-on, and must fall, is nobody's fault. */
static void follow_e(struct sim_link *link, struct sim_hd44780 *lcd, uint8_t e, uint8_t after)
{
    const struct sim_backpack_map *map = &link->setup->map;
    uint8_t before = link->backpack.outputs, moved = before ^ after, data = 0;
    unsigned nibble = 0;
    for (int bit = 0; bit < 4; bit++) {
        data |= map->data[bit];
        nibble |= (unsigned)!!(before & map->data[bit]) << bit;
    }
    if ((before | after) & e)
        sim_require(link->probe, !(moved & (map->rs | map->rw)),
                    "RS and R/W must be steady while E is high, and at its edges");
    if (after & ~before & e)
        sim_require(link->probe, !(after & map->rw), "a backpack must never read the LCD");
    if (!(before & ~after & e) || before & map->rw)
        return;
    sim_require(link->probe, !(moved & data), "the data must be steady as E falls");
    if (link->backpack.was_set || link->probe->now_ns >= lcd->busy_until_ns)
        sim_hd44780_strobe_nibble(lcd, link->probe, before & map->rs, nibble);
}

static void set_outputs(struct sim_link *link, uint8_t after)
{
    follow_e(link, &link->lcd, link->setup->map.e, after);
    follow_e(link, &link->lower_lcd, link->setup->map.e2, after);
    link->backpack.outputs = after;
    link->backpack.was_set = true;
}

static void power_on(struct sim_link *link, uint8_t outputs)
{
    struct sim_i2c_slave slave = link->backpack.slave;
    sim_i2c_power_on(&slave, link->probe, link->setup, link->setup->address);
    link->backpack = (struct sim_backpack){.slave = slave, .outputs = outputs};
}

void sim_pcf8574_power_on(struct sim_link *link)
{
    power_on(link, 0xFF);
}

void sim_pcf8574_step(struct sim_link *link)
{
    if (sim_i2c_step(&link->backpack.slave, link->probe) == SIM_I2C_BYTE)
        set_outputs(link, link->backpack.slave.shifted);
}

void sim_mcp23008_power_on(struct sim_link *link)
{
    power_on(link, 0);
    link->backpack.registers[IODIR] = 0xFF;
}

/* A pin that is an input is taken to be low. */
static void write_register(struct sim_link *link, uint8_t value)
{
    struct sim_backpack *chip = &link->backpack;
    uint8_t *registers = chip->registers;
    if (chip->pointer <= OLAT)
        registers[chip->pointer == GPIO ? OLAT : chip->pointer] = value;
    if (!(registers[IOCON] & IOCON_SEQOP))
        chip->pointer = chip->pointer >= OLAT ? 0 : chip->pointer + 1;
    set_outputs(link, registers[OLAT] & (uint8_t)~registers[IODIR]);
}

void sim_mcp23008_step(struct sim_link *link)
{
    struct sim_backpack *chip = &link->backpack;
    enum sim_i2c_event event = sim_i2c_step(&chip->slave, link->probe);
    if (event == SIM_I2C_ADDRESSED)
        chip->pointer = NO_REGISTER;
    else if (event == SIM_I2C_BYTE && chip->pointer == NO_REGISTER)
        chip->pointer = chip->slave.shifted;
    else if (event == SIM_I2C_BYTE)
        write_register(link, chip->slave.shifted);
}

/* Its outputs are unknown then. A high E is the harder case. */
void sim_hc595_power_on(struct sim_link *link)
{
    link->backpack = (struct sim_backpack){.outputs = 0xFF};
}

/* It shifts on every clock, selected or not. */
void sim_hc595_step(struct sim_link *link)
{
    struct sim_probe *probe = link->probe;
    const struct sim_pins *pins = &link->setup->pins;
    if (sim_rose(probe, pins->lcd_select)) {
        sim_require(probe,
                    !sim_moved(probe, pins->sclk) &&
                        sim_steady_ns(probe, pins->sclk | pins->lcd_select) >= HC595_PULSE_NS,
                    "SCLK and select must be steady for 100 ns before a 74HC595 latches");
        set_outputs(link, link->backpack.shifted);
    }
    if (sim_rose(probe, pins->sclk)) {
        sim_require(probe,
                    !sim_moved(probe, pins->sdx) &&
                        sim_steady_ns(probe, pins->sdx | pins->sclk) >= HC595_SETUP_NS,
                    "SDX and SCLK must be steady for 125 ns before a 74HC595 shifts");
        link->backpack.shifted =
            (uint8_t)(link->backpack.shifted << 1 | sim_high(probe, pins->sdx));
    }
}

bool sim_backpack_is_lit(const struct sim_link *link)
{
    const struct sim_backpack_map *map = &link->setup->map;
    uint8_t outputs = link->backpack.outputs;
    return (outputs & map->light) == map->light && !(outputs & map->inverted_light);
}
