/* settings.h: what a file said about each key, and the two steps that make a `struct config` of it.
 * keys.c checks each line by itself. The resolve files then add the defaults, and check the rules
 * that involve several keys. */
#pragma once

#include "daemon/config/config.h"

enum key_id {
    KEY_SIMULATE,
    KEY_USB_ID,
    KEY_INTERFACE,
    KEY_SERIAL,
    KEY_PORT,
    KEY_SAMPLE_RATE,
    KEY_LINK,
    KEY_SIZE,
    KEY_SPLIT,
    KEY_ROM,
    KEY_CONTROLLER,
    KEY_TIMING,
    KEY_INSTRUCTION_US,
    KEY_DATA_US,
    KEY_CLEAR_US,
    KEY_REFRESH,
    KEY_FRAME,
    KEY_LCD_PARITY,
    KEY_LCD_SELECT,
    KEY_ADDRESS,
    KEY_MAP,
    KEY_I2C_RATE,
    KEY_SCORE_LINK,
    KEY_SCORE_BITS, /* this and the next two are for a serial score controller */
    KEY_SCORE_PARITY,
    KEY_SCORE_SELECT,
    KEY_SCORE_DIGITS, /* the keys up to KEY_SCORE_ADDRESS are for a digit module */
    KEY_SCORE_ORDER,
    KEY_SCORE_COLON,
    KEY_SCORE_FLIP,
    KEY_SCORE_BRIGHTNESS,
    KEY_SCORE_LEVEL_US,
    KEY_SCORE_ADDRESS,
    KEY_ENCODER_PINS,
    KEY_ENCODER_KEYS,
    KEY_ENCODER_CHANGES,
    KEY_KEYPAD_KEYS,
    KEY_ROTATE,
    KEY_STATE,
    KEY_GREETING,
    KEY_FAREWELL,
    KEY_SLEEP_AFTER,
    KEY_SLEEP_BRIGHTNESS,
    KEY_RECEIVERS,
    KEY_PINS, /* one for each signal */
    KEY_COUNT = KEY_PINS + SIGNAL_COUNT,
};

enum { TIMING_SAFE, TIMING_NOMINAL };
enum { NO_PIN = -1, AUTO_ADDRESS = -1 };
enum { SIZE_COLUMN = 10 }; /* a size's value is columns * SIZE_COLUMN + rows */

struct setting {
    int line;   /* 0 if the file does not set it */
    long value; /* for a choice, the index of the word */
    char text[CONFIG_LINE_SIZE];
};

struct settings {
    struct setting keys[KEY_COUNT];
    struct setting buttons[BUTTON_SOURCES]; /* by pin; the text is the name */
    int error_line;
    char error[CONFIG_ERROR_SIZE / 2];
};

const char *settings_key_name(int id);

/* 4, D4, AD4 and ADBUS4 are one pin, as boards and datasheets label it. */
bool settings_read_pin(const char *text, long *pin);

/* Records the error unless there is one already, and returns false. */
__attribute__((format(printf, 3, 4))) bool settings_fail(struct settings *settings, int line,
                                                         const char *format, ...);

/* Takes one `name = value` line, and checks it by itself. */
bool settings_take(struct settings *settings, int line, const char *section, const char *name,
                   const char *value);

/* Fills in the defaults, and checks the settings against each other. */
bool settings_resolve(struct settings *settings, struct config *config);

/* The parts of settings_resolve(), in the order in which it calls them. */

/* Fills in the digit module. With another kind of score display, refuses a module's keys. */
bool settings_resolve_digits(struct settings *settings, struct wiring *wiring);
/* Needs the displays' pins in `config`. May raise the default sample rate. */
bool settings_resolve_backpack(struct settings *settings, struct config *config);
/* Puts the buttons, the encoder and the keypad on the pins that the displays leave free. */
bool settings_resolve_inputs(struct settings *settings, struct config *config);
