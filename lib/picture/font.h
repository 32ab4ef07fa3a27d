/* font.h: finds a character's drawing, or builds one from a letter and an accent. */
#pragma once

#include "lib/picture/picture.h"

/* Our own 5x8 drawing. False, and a blank shape, if there is none. */
bool font_shape(uint32_t character, struct shape *shape);
