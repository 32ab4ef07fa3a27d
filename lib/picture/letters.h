/* letters.h: what to show for a character that is not in the ROM and gets no glyph slot. */
#pragma once

#include "lib/picture/marquee.h"
#include "lib/picture/picture.h"

enum script { SCRIPT_OTHER, SCRIPT_GREEK, SCRIPT_CYRILLIC, SCRIPT_COUNT };

enum { MAX_FORMS = 6, NO_SHAPE = -1 };

/* A way to show a letter. */
struct letter_form {
    uint32_t character;
    int cost;  /* to the reader, for each cell; 0 for the letter itself */
    int shape; /* letters_fit()'s number for its drawing, or NO_SHAPE if it comes from the ROM */
};

/* A cell of the picture for which letter_may_vary() is true. */
struct letter_cell {
    uint32_t character; /* what to take from the ROM or the font */
    uint32_t reading;   /* what that stands for; letters_fit() fills it in */
    bool scrolls;       /* it is a part of one of the marquees */
};

/* The text of a picture, and the room for it. */
struct letters {
    struct letter_cell cells[MAX_ROWS * MAX_COLS];
    int cell_count;
    const struct marquee *marquees[MAX_ROWS];
    int marquee_count;
    enum rom rom;
    int slots;
};

enum script script_of(uint32_t character);

/* Lists what still reads as the character, and returns how many. The first is the character itself,
 * or its capital in a text that is shown in capitals. */
int letter_forms(uint32_t character, bool is_in_capitals, struct letter_form forms[MAX_FORMS]);

/* The cheapest of those forms that the ROM has, or else a transliteration or '?'. */
struct letter_form letter_form_in_rom(const struct letter_form *forms, int count, enum rom rom);

/* One printable ASCII character that every ROM holds and that can stand in; else 0. */
uint32_t transliterate(uint32_t character);

/* The nearest character that the ROM has: a letter with fewer marks, a Greek or Cyrillic letter in
 * the other case, a transliteration, or else '?'. */
uint32_t letter_in_rom(uint32_t character, enum rom rom);

/* Whether letters_fit() decides on this cell. Glyphs, blocks and plain ASCII are not its concern.
 */
bool letter_may_vary(uint32_t cell);

/* Replaces characters so that those which the ROM lacks are in the font and need no more than the
 * slots. The slots go where they help the reader most.
 *
 * The whole text of each marquee counts, so the choice stays the same while it scrolls. If a Greek
 * or Cyrillic letter would have to change case, all letters of its script become capitals. */
void letters_fit(struct letters *letters);
