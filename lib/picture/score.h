/* score.h: a virtual score display, and the segments that it lights. */
#pragma once

#include "lib/picture/picture.h"

enum { SCORE_MAX = 999999 };

struct score {
    char digits[SCORE_DIGITS]; /* digits[0] is the units */
    enum score_mode { SCORE_STEADY, SCORE_OFF, SCORE_BLINK, SCORE_SPIN } mode;
    uint64_t since_ms; /* when the mode was set */
};

void score_init(struct score *score);

/* Leading zeros are blank. */
void score_set_value(struct score *score, int value);

bool score_can_show(const struct score_panel *panel, char character);

/* The segments that a character lights, and back; '?' if no character lights just those. */
uint8_t seven_segments(char character);
char score_character(uint8_t segments);

/* `score` may be NULL, for a blank display. Returns when the picture next changes, or NEVER. */
uint64_t score_compose(struct score_picture *picture, const struct score *score,
                       const struct score_panel *panel, uint64_t now_ms);
