/* parts.h: how the pins of each part are labelled, and what to mind when wiring it. */
#pragma once

#include "lib/driver/wiring.h"

/* What a part's pin is wired to: an `enum signal`, or one of these. */
enum { TO_GROUND = SIGNAL_COUNT, TO_5V, TO_3V3, TO_ELSEWHERE, TO_KNOB_A, TO_KNOB_B, TO_BUTTON };

enum terminal_use {
    ALWAYS,
    ON_LCD, /* not on an OLED */
    ON_OLED,
    LIT_ALWAYS,    /* on an LCD whose light no pin switches */
    LIT_BY_SIGNAL, /* on an LCD whose light a pin switches */
    WITHOUT_LATCH, /* on an LCD that is wired with no register */
    WITH_LATCH,
};

struct terminal {
    const char *label;
    int target;
    int number; /* on the usual header, or 0 */
    enum terminal_use use;
    const char *via;
};

struct part {
    const char *links; /* the links that use this part, with a space on both sides of each name */
    const char *name, *caution;
    struct terminal terminals[22];
};

/* Both end with an empty row. */
extern const struct part lcd_parts[], score_parts[];
extern const struct part light_part, knob_part, button_part, keypad_part;
