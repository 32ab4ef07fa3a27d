/* wiring.h: what each of the port's pins does on the board that a program expects. */
#pragma once

#include "clients/usbport/netlist.h"
#include "lib/sim/setup.h"

enum { COURSE_COLS = 16, COURSE_ROWS = 2, COURSE_DIGITS = 6, COURSE_KEYS = 16, KEY_CODE_BITS = 4 };

/* Each pin is a mask of one bit, or 0 if it is not wired. */
struct course_wiring {
    struct sim_setup lcd, score; /* two models, since the receivers need not share any pin */
    char keys[COURSE_KEYS + 1];  /* by code, with a space for a code that no key has */
    uint8_t code[KEY_CODE_BITS], valid, coin, coin_kind, maintenance; /* inputs */
    uint8_t acknowledge, accept;                                      /* outputs */
    bool is_guess; /* no file described the board */
};

enum course_board { SPACE_INVADERS_BOARD, ROULETTE_BOARD };

/* The course's usual pins. */
struct course_wiring wiring_usual(enum course_board board);

/* Follows the wires from the port to the parts. Warnings and errors go to the netlist's stream. */
bool wiring_trace(struct course_wiring *wiring, const struct netlist *netlist);

/* Prints a line for each part. */
void wiring_print(FILE *out, const struct course_wiring *wiring);

/* The outputs that go to the LCD or to the score display. */
uint8_t wiring_display_pins(const struct course_wiring *wiring);
