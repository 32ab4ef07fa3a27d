/* compose.h: turns a canvas into the codes that the LCD needs. */
#pragma once

#include "lib/picture/canvas.h"

struct composition {
    uint64_t next_ms;   /* when the picture next changes by itself, or NEVER */
    int degraded;       /* cells that show a stand-in */
    int degraded_drawn; /* those of them that the canvas marks as drawn */
};

/* Replaces the LCD half of `picture`, which holds the previous one.
 *
 * A character comes from the ROM, else from our font through a glyph slot, else a
 * stand-in is shown (letters.h). Slots go first to the client's glyphs, then to the blocks of bars
 * and big digits, then to letters. */
struct composition compose_lcd(struct picture *picture, const struct canvas *canvas,
                               const struct panel *panel, uint64_t now_ms);
