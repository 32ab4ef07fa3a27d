/* hd44780.h: the LCD controller, or its OLED kin the WS0010, from its data bus to its glass. */
#pragma once

#include "lib/sim/glass.h"
#include "lib/sim/probe.h"
#include "lib/sim/setup.h"

struct sim_hd44780 {
    const struct sim_setup *setup;
    uint8_t text[128], glyphs[SIM_GLYPH_BYTES];
    uint8_t address;
    int shift; /* how far the view has moved along the lines */
    bool in_glyphs, increment, autoshift;
    bool on, underline, blink;
    bool wide_bus, two_lines, tall_font;
    struct {
        int count;
        bool may_change, has_changed; /* the lines or the font */
    } function_sets;                  /* those since the last write of another kind */
    bool has_nibble;
    uint8_t nibble;
    int start_writes; /* how many of the two slow first writes have been made */
    uint64_t busy_until_ns;
    struct {
        bool hides_text;       /* its supply is off, or it is in graphic mode */
        bool is_synchronising; /* it has had five zero nibbles, and no instruction since */
        int font_table, zero_nibbles;
    } ws0010;
};

/* More cells than one controller has memory for take a second, which drives rows 2 and 3. */
bool sim_has_two_controllers(const struct sim_setup *setup);

/* Memory starts as junk: the datasheet promises a reset only on a clean supply. */
void sim_hd44780_power_on(struct sim_hd44780 *lcd, const struct sim_setup *setup, uint64_t now_ns);

/* One pulse of E with `bus` on D0..D7. A write to a busy controller is a fault, and is lost. */
void sim_hd44780_strobe(struct sim_hd44780 *lcd, struct sim_probe *probe, bool rs, uint8_t bus);

/* The same on a board that wires only D4..D7; the controller pulls the others up. */
void sim_hd44780_strobe_nibble(struct sim_hd44780 *lcd, struct sim_probe *probe, bool rs,
                               unsigned nibble);

/* Runs an instruction or a data write at once, whatever the state of the bus. */
void sim_hd44780_execute(struct sim_hd44780 *lcd, struct sim_probe *probe, bool rs, uint8_t byte);

void sim_hd44780_look(const struct sim_hd44780 *lcd, struct sim_glass *glass);

/* Adds rows 2 and 3 to the glass of the first controller. It has one mode and one set of glyphs, so
 * a cell that those would show wrongly reads as junk, and two cursors read as one out of view. */
void sim_hd44780_look_lower(const struct sim_hd44780 *lcd, struct sim_glass *glass);
