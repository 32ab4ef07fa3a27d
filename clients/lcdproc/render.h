/* render.h: from a screen to what the LCD should show at this moment. */
#pragma once

#include "clients/lcdproc/picture.h"

/* Returns whether something moves, so that the picture may differ at the screen's next tick. */
bool render(struct screen *screen, int cols, int rows, struct picture *picture);
