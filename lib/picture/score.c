#include "lib/picture/score.h"

#include <string.h>

enum { SPIN_MS = 100, SPIN_FRAMES = 5 };

/* a to e are the pairs of segments that make up the spinner. */
static const char characters[] = "0123456789ABCDEF-abcde ";
static const uint8_t shapes[sizeof characters] = {
    0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F, 0x77,
    0x7C, 0x39, 0x5E, 0x79, 0x71, 0x40, 0x03, 0x21, 0x30, 0x18, 0x0C,
};

void score_init(struct score *score)
{
    *score = (struct score){.mode = SCORE_STEADY};
    memset(score->digits, ' ', sizeof score->digits);
}

void score_set_value(struct score *score, int value)
{
    for (int digit = 0; digit < SCORE_DIGITS; digit++, value /= 10)
        score->digits[digit] = (char)(value || !digit ? '0' + value % 10 : ' ');
}

bool score_can_show(const struct score_panel *panel, char character)
{
    return panel->digits && character &&
           strchr(panel->characters ? panel->characters : characters, character);
}

uint8_t seven_segments(char character)
{
    return shapes[strchrnul(characters, character) - characters];
}

char score_character(uint8_t segments)
{
    const uint8_t *found = memchr(shapes, segments, sizeof shapes);
    return found ? characters[found - shapes] : '?';
}

/* On a display without the pairs of segments, a minus travels along it. */
static char spinner(const struct score_panel *panel, int digit, uint64_t step)
{
    if (score_can_show(panel, 'a'))
        return (char)('a' + step % SPIN_FRAMES);
    return digit == panel->digits - 1 - (int)(step % (uint64_t)panel->digits) ? '-' : ' ';
}

uint64_t score_compose(struct score_picture *picture, const struct score *score,
                       const struct score_panel *panel, uint64_t now_ms)
{
    enum score_mode mode = score ? score->mode : SCORE_STEADY;
    uint64_t step_ms = mode == SCORE_SPIN ? SPIN_MS : mode == SCORE_BLINK ? BLINK_MS : 0;
    uint64_t step = step_ms ? (now_ms - score->since_ms) / step_ms : 0;
    *picture = (struct score_picture){
        .on = mode == SCORE_BLINK ? step % 2 == 0 : mode != SCORE_OFF,
        .brightness = panel->brightness,
    };
    for (int digit = 0; score && digit < panel->digits; digit++) {
        char character = mode == SCORE_SPIN ? spinner(panel, digit, step) : score->digits[digit];
        if (score_can_show(panel, character))
            picture->segments[digit] = seven_segments(character);
    }
    return step_ms ? score->since_ms + (step + 1) * step_ms : NEVER;
}
