/* placard.h: the greeting or the farewell, which is text on the LCD but no screen. */
#pragma once

#include "lib/picture/canvas.h"

/* Replaces what the canvas has. The text wraps at words, and at each "\n". */
void placard_draw(struct canvas *canvas, const struct panel *panel, const char *utf8);
