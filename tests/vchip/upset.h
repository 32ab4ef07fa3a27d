/* upset.h: what noise and a bad supply do to a board. None of it shows in the chip's echo. */
#pragma once

#include "lib/sim/board.h"

/* Sits between the chip's pins and the board, and swallows one pulse. All zeros is a clean wire. */
struct upset_wire {
    uint8_t watched, muted; /* a pulse on a watched pin keeps the muted ones at rest */
    uint8_t rest;
    unsigned countdown; /* pulses to come, the lost one included */
    bool in_pulse, muting;
};

/* What the board gets when the chip drives `pins`. */
uint8_t wire_carry(struct upset_wire *wire, uint8_t pins);

/* `name`             `value`
 * lost_frame         how many frames, or pulses of E, get through first
 * lost_clock         how many pulses of SCLK, score_clk or the latch get through first
 * lost_nibble        the first half of a byte, whose second half the LCD now waits for
 * stray_instruction  the byte that the LCD executes, plus 256 for a data write
 * spoilt_glyphs      a seed for the junk
 * spoilt_score       a seed for the junk
 * power_loss         nothing; the LCD and a digit module get their power back at `now_ns`
 * other_backpack     the address of the one that takes its place; 0 for none
 *
 * False if there is no such upset, or if it cannot happen on this board. */
bool upset_board(struct sim_board *board, struct upset_wire *wire, uint64_t now_ns,
                 const char *name, unsigned value);
