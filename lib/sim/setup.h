/* setup.h: which parts a modelled board has, and how they are wired. */
#pragma once

#include "lib/sim/glass.h"

enum sim_parity { SIM_PARITY_EVEN, SIM_PARITY_ODD, SIM_PARITY_NONE };

/* Each signal as a mask of one ADBUS bit, or 0 where it is not wired. */
struct sim_pins {
    uint8_t sdx, sclk, lcd_select, score_select;
    uint8_t data[4], rs, e, e2, latch;
    uint8_t scl, sda;
    uint8_t score_clk, score_dio;
    uint8_t backlight;
    uint8_t knob_a, knob_b, txclk, txd;
};

/* How a digit module is built. */
struct sim_module_setup {
    int digits;
    uint8_t order[SIM_DIGITS]; /* the chip's place for each digit, from the left */
    bool colon;
    bool upside_down;
    uint32_t address;
    uint32_t edge_ns; /* how long its capacitors make an edge on a TM1637's lines */
};

/* Each line as a mask of one output of the expander, or 0. */
struct sim_backpack_map {
    uint8_t rs, rw, e, e2, data[4], light, inverted_light;
};

struct sim_setup {
    const char *link; /* "slcdc9", ... */
    /* What each bit of a serial frame drives, first bit first: R for RS, a digit for that data
     * line, E, or A for an address that is the LCD's when 0. "" for the link's usual frame. */
    char frame[16];
    const char *score_link; /* any but a digit module's is the serial score controller */
    struct sim_module_setup module;
    struct sim_pins pins;
    bool lcd_select_high, score_select_high; /* the select is active when high */
    bool sticky;                             /* receivers re-arm while still selected */
    enum sim_parity lcd_parity, score_parity;
    int score_data_bits;  /* 4 or 5 */
    uint32_t i2c_rate_hz; /* above 100 kHz, the slaves take the times of fast mode */
    uint8_t address;      /* of a backpack */
    struct sim_backpack_map map;
    int cols, rows;
    bool split;                                 /* one row wired as two lines */
    bool ws0010;                                /* the controller; else an HD44780 */
    uint32_t instruction_ns, data_ns, clear_ns; /* how long the LCD stays busy */
};
