/* link.h: the ways to reach an LCD. Each is a small file that fills in a `struct link`. */
#pragma once

#include "lib/driver/bus/serial_emitter.h"

/* The enable lines. Only a panel with two controllers has the second. */
enum { ENABLE_UPPER = 1, ENABLE_LOWER = 2 };

/* The cells of one controller's display memory. */
enum { CONTROLLER_POSITIONS = 2 * MAX_COLS };

/* The state of the conversation with one LCD. */
struct channel {
    const struct wiring *wiring;
    struct serial_emitter emitter;
    size_t ready;         /* the first sample at which the LCD takes another write */
    bool armed;           /* a sticky receiver would count foreign clocks */
    bool in_command;      /* one lost byte would leave a PmodCLS inside its last command */
    struct lcd_mode mode; /* as last set */
    bool lit;             /* the backlight, as it should be */
    uint8_t address;      /* of a backpack on the I²C bus */
    uint8_t outputs;      /* of its expander, as last written */
    unsigned enables;     /* the lines that a strobe pulses */
};

/* What the LCD layer asks of a controller. A position counts the cells of display memory in the
 * order in which writing passes them; those of a second controller follow those of the first. */
struct controller {
    /* From any state, power-on included, to a blank display in `channel->mode`. */
    void (*start)(struct channel *channel);
    /* These two lead from any state to `channel->mode`, with nothing blanked on the way. Other
     * calls may come between them. The first is optional; it finds the width and the phase of the
     * bus. It waits as long as the first write after power-on needs, or half as long if the call
     * `is_repeated`. */
    void (*synchronise)(struct channel *channel, bool is_repeated);
    void (*restore)(struct channel *channel);
    /* The font stays that of `start`. */
    void (*set_mode)(struct channel *channel, struct lcd_mode mode);
    void (*move)(struct channel *channel, int position);
    void (*put)(struct channel *channel, uint8_t code);
    /* Leaves the position undefined. */
    void (*define)(struct channel *channel, int slot, const struct shape *shape);
    /* Whether a line has more than MAX_COLS cells, so that writing does not go on from the last of
     * those to the next line. Optional. */
    bool (*has_longer_lines)(const struct channel *channel);
    /* Where writing must begin in order to reach cell `at` safely: at that cell, or earlier in its
     * row. `codes` holds every cell, and `position` is where the next character would land, or -1.
     * Optional. */
    int (*first_cell_to_write)(const struct channel *channel, const uint8_t *codes, int at,
                               int position);
};

struct link {
    const char *name;
    const char *alias;                  /* optional */
    const char *noun;                   /* for messages: "a PmodCLS" */
    uint8_t default_pins[SIGNAL_COUNT]; /* masks, for just the signals that it needs */
    enum parity parity;     /* the default; PARITY_NONE if it has no frames to put one in */
    uint32_t rate_hz;       /* the default sample rate, if not the usual one */
    uint32_t min_rate_hz;   /* if the usual range is too wide */
    const char *score_link; /* the name of the default one beside it */
    const struct panel *fixed_panel; /* for a finished module; else NULL */
    const struct controller *controller;

    /* For links to an HD44780's bus: its width, and one pulse of E with `data` on it. The pulse
     * comes no sooner than `channel->ready`; the sample from which it counts is returned. */
    int bus_bits;
    const char *frame; /* a serial receiver's default layout, which gives the width instead */
    size_t (*strobe)(struct channel *channel, bool rs, unsigned data);
    bool has_second_enable; /* its strobe heeds `channel->enables` */
    uint8_t default_e2;     /* a mask, if that line is a pin of the chip */
    /* Sends the frame that sets a sticky receiver free. Optional. */
    void (*release)(struct channel *channel);

    /* For backpacks. `prepare` leads the expander from any state to E low, and `update_light`
     * follows `channel->lit`. Any call may leave an I²C transfer open. */
    const struct expander *expander;
    void (*prepare)(struct channel *channel);
    void (*update_light)(struct channel *channel);
};

#define SERIAL_PINS                                                                                \
    [SIGNAL_SDX] = ADBUS(0), [SIGNAL_LCD_SELECT] = ADBUS(1), [SIGNAL_SCLK] = ADBUS(3)

extern const struct link link_slcdc9, link_slcdc5, link_parallel4, link_parallel8, link_pmodcls;
extern const struct link link_pcf8574, link_mcp23008, link_hc595, link_none;

/* Every link, the default first and `link_none` last, and then NULL. */
extern const struct link *const links[];
