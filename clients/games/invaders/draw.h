/* draw.h: the arcade, as the displays show it. Both calls return a code of libslcdc. */
#pragma once

#include "clients/games/invaders/arcade.h"

#include <slcdc.h>

/* Defines the glyphs, and finds out what the board has. Due again after the daemon's restart. */
int draw_prepare(struct slcdc *slcdc, struct board *board);

/* Draws all of it, as one frame. */
int draw_arcade(struct slcdc *slcdc, const struct arcade *arcade);
