/* digit_chip.c: turns a score picture into the masks of a digit module's chip. */
#include "lib/driver/score/score_link.h"

enum { BRIGHTNESSES = FULL_BRIGHTNESS + 1, OWN_COLON_MASK = 0x02 };

uint8_t digit_chip_brightness(const struct digit_chip *chip, int percent)
{
    int steps = (percent * chip->brightness_steps + 99) / 100;
    return (uint8_t)(steps * BRIGHTNESSES / chip->brightness_steps - 1);
}

struct place_range digit_chip_changes(int places, const struct digit_state *shown,
                                      const struct digit_state *wanted)
{
    int first = 0, end = places;
    while (shown && first < end && shown->masks[first] == wanted->masks[first])
        first++;
    while (shown && first < end && shown->masks[end - 1] == wanted->masks[end - 1])
        end--;
    return (struct place_range){first, end};
}

/* The mask for a digit of a module that is upside down. `from_left` counts on the upright module,
 * and so from the right for the viewer. Segments a, b and c change places with d, e and f. The
 * point comes to the digit's top left, where it marks the digit that the viewer reads before it. */
static uint8_t flipped_mask(const struct score_picture *picture, int digits, int from_left)
{
    enum { A_TO_C = 0x07, D_TO_F = 0x38, G = 0x40 };
    uint8_t mask = picture->segments[from_left];
    uint8_t point = from_left + 1 < digits ? picture->segments[from_left + 1] & SEGMENT_POINT : 0;
    return (uint8_t)((mask & A_TO_C) << 3 | (mask & D_TO_F) >> 3 | (mask & G) | point);
}

static struct digit_state state_of(const struct wiring *wiring, const struct score_picture *picture)
{
    const struct digit_chip *chip = wiring->score_link->chip;
    const struct score_panel *panel = &wiring->panel.score;
    struct digit_state state = {
        .brightness_step = picture->brightness * chip->brightness_steps / BRIGHTNESSES,
        .on = picture->on,
    };
    for (int from_left = 0; from_left < panel->digits; from_left++) {
        uint8_t mask = picture->segments[panel->digits - 1 - from_left];
        if (wiring->score_is_flipped)
            mask = flipped_mask(picture, panel->digits, from_left);
        state.masks[wiring->digit_order[from_left]] =
            panel->has_points ? mask : mask & ~SEGMENT_POINT;
    }
    if (!picture->colon || !panel->has_colon)
        return state;
    if (chip->colon == COLON_OWN_PLACE)
        state.masks[OWN_COLON_PLACE] = OWN_COLON_MASK;
    else
        state.masks[wiring->digit_order[CLOCK_DIGITS - COLON_DIGITS - 1]] |= SEGMENT_POINT;
    return state;
}

void digit_chip_update(struct waveform *wave, const struct wiring *wiring,
                       const struct score_picture *shown, const struct score_picture *wanted)
{
    struct digit_state before = state_of(wiring, shown ? shown : wanted);
    struct digit_state after = state_of(wiring, wanted);
    wiring->score_link->chip->send(wave, wiring, shown ? &before : NULL, &after);
}
