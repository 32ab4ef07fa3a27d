/* ssc.c: the six-digit display and its dispatcher. */
#include "lib/sim/score/score.h"

#include <string.h>

enum { SHOW = 6, JUNK = 8 };

void sim_score_power_on(struct sim_score *score)
{
    memset(score->staged, JUNK, sizeof score->staged);
    memset(score->shown, JUNK, sizeof score->shown);
    score->on = false;
}

void sim_score_take(struct sim_score *score, unsigned word)
{
    unsigned command = word % (1U << SIM_SCORE_COMMAND_BITS);
    uint8_t data = (uint8_t)(word >> SIM_SCORE_COMMAND_BITS);

    if (command < SIM_SSC_DIGITS)
        score->staged[command] = data;
    else if (command == SHOW)
        memcpy(score->shown, score->staged, sizeof score->shown);
    else
        score->on = !(data & 1);
}

static uint8_t decode(uint8_t code, int data_bits)
{
    enum { A = 1, B = 2, C = 4, D = 8, E = 16, F = 32, G = 64, MINUS = 0x10, WIDE_BLANK = 0x1F };
    static const uint8_t hex[16] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07,
                                    0x7F, 0x6F, 0x77, 0x7C, 0x39, 0x5E, 0x79, 0x71};
    static const uint8_t spinner_and_blank[] = {A | B, A | F, F | E, E | D, D | C, 0};
    if (data_bits == 4 && code >= 10)
        return spinner_and_blank[code - 10];
    if (code < sizeof hex)
        return hex[code];
    if (code == MINUS)
        return G;
    if (code == WIDE_BLANK)
        return 0;
    /* The codes between these two differ among boards. Three bars are no character. */
    return A | G | D;
}

void sim_score_look(const struct sim_score *score, int data_bits, struct sim_glass *glass)
{
    glass->score_on = score->on;
    glass->score_brightness = UINT8_MAX;
    for (int digit = 0; digit < SIM_SSC_DIGITS; digit++) {
        glass->digits[digit] = score->shown[digit];
        glass->segments[digit] = decode(score->shown[digit], data_bits);
    }
}
