/* letters.h: what to show for a character that is not in the ROM and gets no glyph slot. */
#pragma once

#include "lib/picture/picture.h"

#include <stdint.h>

/* One printable ASCII character that both ROMs hold and that can stand in; else 0. */
uint32_t transliterate(uint32_t character);

/* The nearest character that the ROM has: a Greek or Cyrillic letter in the other case or without
 * its marks, else a transliteration, else '?'. */
uint32_t letter_in_rom(uint32_t character, enum rom rom);

/* Replaces some of `characters`, one for each cell, so that those which the ROM lacks need at most
 * `slots` shapes of the font. The slots go where they help the reader most. */
void letters_fit(uint32_t *characters, int count, enum rom rom, int slots);
