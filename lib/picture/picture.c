#include "lib/picture/picture.h"

#include <string.h>

bool panel_equal(const struct panel *a, const struct panel *b)
{
    return a->cols == b->cols && a->rows == b->rows && a->split == b->split && a->rom == b->rom &&
           a->has_backlight == b->has_backlight &&
           a->blink_needs_underline == b->blink_needs_underline &&
           a->score.digits == b->score.digits &&
           (!a->score.digits || strcmp(a->score.characters, b->score.characters) == 0);
}

bool picture_equal(const struct picture *a, const struct picture *b)
{
    return memcmp(a->characters, b->characters, sizeof a->characters) == 0 &&
           memcmp(a->lcd.codes, b->lcd.codes, sizeof a->lcd.codes) == 0 &&
           memcmp(a->lcd.glyphs, b->lcd.glyphs, sizeof a->lcd.glyphs) == 0 &&
           memcmp(&a->lcd.mode, &b->lcd.mode, sizeof a->lcd.mode) == 0 &&
           a->lcd.cursor_row == b->lcd.cursor_row && a->lcd.cursor_col == b->lcd.cursor_col &&
           a->lcd.backlight == b->lcd.backlight &&
           memcmp(&a->score, &b->score, sizeof a->score) == 0;
}
