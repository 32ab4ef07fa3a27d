/* link.h: the circuit between the pins and the LCD's bus, one model for each link. */
#pragma once

#include "lib/sim/bus/i2c_slave.h"
#include "lib/sim/bus/receiver.h"
#include "lib/sim/lcd/hd44780.h"

struct sim_module {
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
    struct sim_module module;
    struct sim_backpack backpack;
    struct {
        uint64_t rise_ns[2]; /* of each E; 0 until the first */
        uint8_t latched;
    } bus;
};
