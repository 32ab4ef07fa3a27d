/* wiring.h: how a board is connected, as far as the drivers need to know. */
#pragma once

#include "lib/driver/bus/frame_layout.h"
#include "lib/driver/lcd/expander.h"
#include "lib/picture/picture.h"

enum signal {
    SIGNAL_SDX,
    SIGNAL_LCD_SELECT,
    SIGNAL_SCORE_SELECT,
    SIGNAL_SCLK,
    SIGNAL_D4,
    SIGNAL_D5,
    SIGNAL_D6,
    SIGNAL_D7,
    SIGNAL_RS,
    SIGNAL_E,
    SIGNAL_E2,
    SIGNAL_LATCH,
    SIGNAL_SCL,
    SIGNAL_SDA,
    SIGNAL_SCORE_CLK,
    SIGNAL_SCORE_DIO,
    SIGNAL_BACKLIGHT,
    SIGNAL_TXCLK, /* from here: the keypad's */
    SIGNAL_TXD,   /* the only one that the chip does not drive */
    SIGNAL_COUNT,
};

/* The mask of a pin. */
#define ADBUS(number) (1U << (number))

/* Until bit-bang starts the chip is a UART, which drives TXD, RTS# and DTR# high. */
enum { UART_OUTPUTS = ADBUS(0) | ADBUS(2) | ADBUS(4) };

enum parity { PARITY_EVEN, PARITY_ODD, PARITY_NONE };

/* A serial receiver. */
struct receiver {
    uint8_t select; /* a pin mask */
    bool select_high;
    enum parity parity;
};

/* How long the LCD stays busy after each kind of write. */
struct lcd_times {
    uint32_t instruction_ns, data_ns, clear_ns;
};

/* The masks of a rotary encoder's pins, or 0. Clockwise, `a` closes first. */
struct encoder_wiring {
    uint8_t a, b;
    uint8_t changes_per_detent;
};

struct wiring {
    const struct link *link;
    const struct score_link *score_link;
    struct panel panel;
    uint8_t pins[SIGNAL_COUNT]; /* masks; 0 for a signal that is not in use */
    struct receiver lcd, score;
    struct frame_layout frame;         /* of the LCD's receiver */
    int score_data_bits;               /* of a frame, if the score link has frames */
    uint8_t digit_order[SCORE_DIGITS]; /* on a digit chip: the place of each digit from the left */
    bool score_is_flipped;             /* the module is mounted upside down */
    uint8_t score_address;             /* on the I²C bus */
    uint32_t score_level_ns; /* how long a slow module's lines rest after each edge; else 0 */
    struct lcd_times times;
    bool is_ws0010; /* the LCD's controller; else an HD44780 */
    struct expander_map map;
    uint8_t address; /* of a backpack on the I²C bus: the one that was set, or else the usual one */
    bool may_probe;  /* there is such a bus, and no address was set */
    uint32_t i2c_rate_hz;
    struct encoder_wiring encoder;
};

/* The signal's key in the configuration. */
const char *signal_name(enum signal signal);

/* The name of the signal on an ADBUS pin, "the encoder", or NULL if it has a button at most. */
const char *wiring_signal_on(const struct wiring *wiring, int pin);

bool wiring_equal(const struct wiring *a, const struct wiring *b);

/* The pins to drive, and their levels at rest. */
uint8_t wiring_outputs(const struct wiring *wiring);
uint8_t wiring_idle_level(const struct wiring *wiring);
