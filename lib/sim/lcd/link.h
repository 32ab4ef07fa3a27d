/* link.h: the circuit between the pins and the LCD's bus, one model for each link. */
#pragma once

#include "lib/sim/bus/bus.h"
#include "lib/sim/lcd/hd44780.h"

struct sim_pmodcls {
    int bits;
    uint8_t shifted;
    enum { MODULE_TEXT, MODULE_ESCAPE, MODULE_COMMAND } state;
    uint8_t params[9];
    int param;
    bool wraps_at_40;
    bool past_row_end;               /* nothing documents where the cursor is then */
    uint8_t glyphs[SIM_GLYPH_BYTES]; /* its own copy, until told to program the LCD */
};

struct sim_backpack {
    struct sim_i2c_slave slave;
    uint8_t outputs;
    bool was_set;          /* since power-on */
    uint8_t shifted;       /* into a 74HC595 */
    uint8_t registers[11]; /* of an MCP23008 */
    int pointer;
};

struct sim_link {
    const struct sim_setup *setup;
    struct sim_probe *probe;
    struct sim_hd44780 lcd, lower_lcd; /* the second only on a panel that has two */

    /* A link uses one of these. */
    struct sim_receiver receiver;
    struct {
        unsigned shifted, latched;
    } shifter;
    struct sim_pmodcls module;
    struct sim_backpack backpack;
    struct {
        uint64_t rise_ns[2]; /* of each E; 0 until the first */
        uint8_t latched;
    } bus;
};

/* Each `step` function below takes one change of the pins. */

/* The serial LCD controllers. `sim_setup.frame` says what each bit of a frame drives. */
void sim_slcdc_step(struct sim_link *link);

/* The LCD's own bus, with the datasheet's times at 3 V. */
void sim_parallel4_step(struct sim_link *link);
void sim_parallel8_step(struct sim_link *link);

/* The PmodCLS, as an SPI port and a parser in front of an HD44780. The real module's delays are
 * unknown. The model needs the time of each instruction to its LCD, and 5 ms for glyphs. */
void sim_pmodcls_power_on(struct sim_link *link);
void sim_pmodcls_step(struct sim_link *link);

/* Backpacks: an expander in front of the LCD's 4-bit bus. */
void sim_pcf8574_power_on(struct sim_link *link);
void sim_mcp23008_power_on(struct sim_link *link);
void sim_hc595_power_on(struct sim_link *link);
void sim_pcf8574_step(struct sim_link *link);
void sim_mcp23008_step(struct sim_link *link);
void sim_hc595_step(struct sim_link *link);

/* True too if the link has no output for the light. */
bool sim_backpack_is_lit(const struct sim_link *link);
