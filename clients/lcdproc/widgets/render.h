/* render.h: the stage turned into a picture. */
#pragma once

#include "clients/lcdproc/stage.h"
#include "clients/lcdproc/widgets/picture.h"

/* Draws the open menu, or else the current screen; one of them must exist. Returns how long until
 * the picture moves, or STAGE_NEVER. */
uint64_t render(struct stage *stage, struct picture *picture);
