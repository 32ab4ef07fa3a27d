/* draw.h: puts the picture of the course's displays on our screen. */
#pragma once

#include "clients/usbport/port.h"

#include <slcdc.h>

struct course_screen {
    struct slcdc *slcdc;
    int cols, rows, digits; /* of the real displays */
    bool has_glyphs;        /* the daemon has `glyphs` */
    uint8_t glyphs[SIM_GLYPH_BYTES];
};

/* Asks for the size of the displays. Call it at the start and after SLCDC_EVENT_REDRAW. */
int draw_prepare(struct course_screen *screen);

/* Failures need no answer: if the daemon or the screen has gone, an event says so. */
void draw_picture(struct course_screen *screen, const struct course_picture *picture,
                  bool has_score);
