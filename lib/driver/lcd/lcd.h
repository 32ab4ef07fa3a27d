/* lcd.h: remembers what the LCD holds, and sends the cheapest difference. */
#pragma once

#include "lib/driver/lcd/link.h"

enum { LCD_POSITIONS = 2 * CONTROLLER_POSITIONS };

struct lcd {
    struct channel channel;
    uint8_t codes[LCD_POSITIONS];
    struct shape glyphs[GLYPH_SLOTS];
    unsigned known_glyphs; /* a bit for each slot whose content is certain */
    struct lcd_mode mode;  /* between updates */
    int position;          /* where the next character would land, or -1 */
    int cursor;            /* where it must rest between updates, or -1 */
};

/* Brings the LCD from any state to a blank one. */
void lcd_start(struct lcd *lcd);

/* At every step each cell shows its old shape, its new one or, while its slot is being
 * rewritten, a blank. A change of font blanks them all first. */
void lcd_update(struct lcd *lcd, const struct lcd_picture *wanted);

/* The steps of a refresh, from 0 on, send again all that the LCD should hold. They hide the cursor,
 * and change nothing else on a healthy LCD. If `is_sliced`, updates may come between them. */
int lcd_refresh_steps(const struct lcd *lcd);
void lcd_refresh_step(struct lcd *lcd, int step, bool is_sliced);

/* Puts the cursor back and shows it, after any number of steps. */
void lcd_rest(struct lcd *lcd);

/* Makes the LCD's receiver deaf to the clocks that follow. */
void lcd_release(struct lcd *lcd);
