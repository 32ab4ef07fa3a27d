#include "lib/picture/picture.h"

#include <string.h>

static bool score_panel_equal(const struct score_panel *a, const struct score_panel *b)
{
    return a->digits == b->digits && a->characters == b->characters &&
           a->has_points == b->has_points && a->has_colon == b->has_colon;
}

const char *const rom_names[] = {
    [ROM_A00] = "a00",           [ROM_A02] = "a02",     [ROM_ST7066_0B] = "st7066-0b",
    [ROM_CYRILLIC] = "cyrillic", [ROM_ASCII] = "ascii", [ROM_COUNT] = NULL,
};

bool panel_equal(const struct panel *a, const struct panel *b)
{
    return a->cols == b->cols && a->rows == b->rows && a->split == b->split && a->rom == b->rom &&
           a->has_backlight == b->has_backlight &&
           a->blink_needs_underline == b->blink_needs_underline &&
           score_panel_equal(&a->score, &b->score);
}

bool picture_equal(const struct picture *a, const struct picture *b)
{
    return memcmp(a->characters, b->characters, sizeof a->characters) == 0 &&
           memcmp(a->lcd.codes, b->lcd.codes, sizeof a->lcd.codes) == 0 &&
           memcmp(a->lcd.glyphs, b->lcd.glyphs, sizeof a->lcd.glyphs) == 0 &&
           memcmp(&a->lcd.mode, &b->lcd.mode, sizeof a->lcd.mode) == 0 &&
           a->lcd.cursor_row == b->lcd.cursor_row && a->lcd.cursor_col == b->lcd.cursor_col &&
           a->lcd.backlight == b->lcd.backlight && a->is_asleep == b->is_asleep &&
           memcmp(&a->score, &b->score, sizeof a->score) == 0;
}

void picture_conceal(struct picture *picture, const struct lcd_picture *sent)
{
    if (!sent->mode.secret)
        return;
    picture->lcd.codes[sent->cursor_row][sent->cursor_col] = '*';
    picture->characters[sent->cursor_row][sent->cursor_col] = '*';
}
