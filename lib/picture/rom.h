/* rom.h: the character ROMs of the HD44780U and its kin. */
#pragma once

#include "lib/picture/picture.h"

/* The ROM code, 0x10 or more, that shows the character or one that looks like it; else -1. */
int rom_code(enum rom rom, uint32_t character);

/* The character in a ROM cell. A blank where the ROM is or its cell is not known, and below 0x10.
 */
uint32_t rom_character(enum rom rom, uint8_t code);

/* How a ROM cell looks, drawn with our font: the same character as on a real panel, but not always
 * the same pixels. */
void rom_shape(enum rom rom, uint8_t code, struct shape *shape);
