/* score.h: a virtual score display, and the segments that it lights. */
#pragma once

#include "lib/picture/picture.h"

/* Every display takes a number of SCORE_ASSURED_DIGITS, even if it cannot show it. */
enum { SCORE_ASSURED_DIGITS = 6, SCORE_MAX = 99999999, DEGREE_SIGN = 0xB0 };

enum { SCORE_TEXT_MAX = 64 }; /* the digits of a text that scrolls or is rounded */

/* What becomes of digits that are too many for the display. Unless they scroll, dashes are shown
 * if they still do not fit. */
enum score_fit { SCORE_EXACT, SCORE_ROUND, SCORE_SCROLL };

/* By `enum score_fit`, and then NULL. */
extern const char *const score_fit_names[];

/* A digit as a client drew it, whatever the display. */
struct score_digit {
    uint8_t character; /* in Latin-1 */
    uint8_t segments;  /* that are lit besides: the point, or a raw mask on a blank */
    bool colon;        /* after it */
};

struct score {
    struct score_digit digits[SCORE_TEXT_MAX]; /* digits[0] is the rightmost */
    int scroll_length;                         /* with SCORE_SCROLL, how many of them are text */
    enum score_fit fit;
    bool blinks_colon;
    uint64_t scroll_since_ms;
    enum score_mode { SCORE_STEADY, SCORE_OFF, SCORE_BLINK, SCORE_SPIN } mode;
    uint64_t since_ms; /* when the mode was set */
};

void score_init(struct score *score);

/* Takes the digits of `drawn` and the way to show them, but not its mode. A scrolling text in which
 * only numerals have changed goes on from where it is. */
void score_set_digits(struct score *score, const struct score *drawn, uint64_t now_ms);

/* Replaces digits that are rounded or scroll with those that the display shows at `now_ms`. */
void score_freeze(struct score *score, const struct score_panel *panel, uint64_t now_ms);

bool score_scrolls(const struct score *score, const struct score_panel *panel);

/* Leading zeros are blank. */
void score_set_value(struct score *score, int value);

/* The whole number that the digits spell, with blanks before it; or -1. */
int score_value(const struct score *score);

/* How many digits a client may set, and the highest number that fits them. */
int score_positions(const struct score_panel *panel);
int score_highest(const struct score_panel *panel);

/* The segments of 0 to 9, A to F, a minus and the spinner's pairs a to e; none for any other. */
uint8_t seven_segments(char character);

/* The character that lights just these segments, or '?'. */
uint8_t score_character(uint8_t segments);

bool score_can_light(const struct score_panel *panel, uint8_t segments);

/* The segments of a character of text on this display; -1 if it cannot show it. */
int score_shape(const struct score_panel *panel, int32_t character);

/* Whether the display can mark a colon after this digit, if only with its point. */
bool score_can_mark_colon(const struct score_panel *panel, int position);

/* Whether the display can show all of the score. If not it shows dashes, or nothing if it has none,
 * because a part of a number is another number. */
bool score_fits(const struct score *score, const struct score_panel *panel);

/* `score` may be NULL, for a blank display. Returns when the picture next changes, or NEVER. */
uint64_t score_compose(struct score_picture *picture, const struct score *score,
                       const struct score_panel *panel, uint64_t now_ms);
