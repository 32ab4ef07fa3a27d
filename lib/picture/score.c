#include "lib/picture/score.h"

#include <string.h>
#include <sys/param.h>

enum { SPIN_MS = 100, SPIN_FRAMES = 5 };

struct character_shape {
    uint8_t character, segments;
};

/* What a score controller has codes for. a to e are the pairs of segments of the spinner. */
static const struct character_shape coded[] = {
    {'0', 0x3F}, {'1', 0x06}, {'2', 0x5B}, {'3', 0x4F}, {'4', 0x66}, {'5', 0x6D},
    {'6', 0x7D}, {'7', 0x07}, {'8', 0x7F}, {'9', 0x6F}, {'A', 0x77}, {'B', 0x7C},
    {'C', 0x39}, {'D', 0x5E}, {'E', 0x79}, {'F', 0x71}, {'-', 0x40}, {'a', 0x03},
    {'b', 0x21}, {'c', 0x30}, {'d', 0x18}, {'e', 0x0C}, {' ', 0x00}, {0},
};

/* The rest of text. A small letter that is not here takes its capital's shape. */
static const struct character_shape uncoded[] = {
    {'G', 0x3D}, {'H', 0x76}, {'I', 0x30},  {'J', 0x1E},         {'L', 0x38}, {'N', 0x37},
    {'O', 0x3F}, {'P', 0x73}, {'Q', 0x67},  {'R', 0x50},         {'S', 0x6D}, {'T', 0x78},
    {'U', 0x3E}, {'Y', 0x6E}, {'Z', 0x5B},  {'c', 0x58},         {'h', 0x74}, {'i', 0x10},
    {'n', 0x54}, {'o', 0x5C}, {'u', 0x1C},  {'_', 0x08},         {'=', 0x48}, {'[', 0x39},
    {']', 0x0F}, {'"', 0x22}, {'\'', 0x20}, {DEGREE_SIGN, 0x63}, {0},
};

static int segments_in(const struct character_shape *table, int32_t character)
{
    for (; table->character; table++)
        if (table->character == character)
            return table->segments;
    return -1;
}

static uint8_t character_in(const struct character_shape *table, uint8_t segments)
{
    while (table->character && table->segments != segments)
        table++;
    return table->character;
}

uint8_t seven_segments(char character)
{
    int segments = segments_in(coded, character);
    return segments < 0 ? 0 : (uint8_t)segments;
}

uint8_t score_character(uint8_t segments)
{
    uint8_t character = character_in(coded, segments);
    if (!character)
        character = character_in(uncoded, segments);
    return character ? character : '?';
}

bool score_can_light(const struct score_panel *panel, uint8_t segments)
{
    if (segments & SEGMENT_POINT && !panel->has_points)
        return false;
    return !panel->characters ||
           strchr(panel->characters, score_character(segments & ~SEGMENT_POINT));
}

int score_shape(const struct score_panel *panel, int32_t character)
{
    int32_t capital = character >= 'a' && character <= 'z' ? character - 'a' + 'A' : character;
    const int shapes[] = {segments_in(uncoded, character), segments_in(uncoded, capital),
                          segments_in(coded, capital)};
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++)
        if (shapes[i] >= 0 && score_can_light(panel, (uint8_t)shapes[i]))
            return shapes[i];
    return -1;
}

static bool has_colon_after(const struct score_panel *panel, int position)
{
    return panel->has_colon && position == COLON_DIGITS;
}

bool score_can_mark_colon(const struct score_panel *panel, int position)
{
    return has_colon_after(panel, position) || panel->has_points;
}

void score_init(struct score *score)
{
    *score = (struct score){.mode = SCORE_STEADY};
    for (int position = 0; position < SCORE_DIGITS; position++)
        score->digits[position].character = ' ';
}

void score_set_value(struct score *score, int value)
{
    for (int position = 0; position < SCORE_DIGITS; position++, value /= 10)
        score->digits[position] =
            (struct score_digit){.character = value || !position ? '0' + value % 10 : ' '};
}

int score_value(const struct score *score)
{
    int value = 0;
    bool has_begun = false;
    for (int position = SCORE_DIGITS; position--;) {
        const struct score_digit *digit = &score->digits[position];
        has_begun |= digit->character != ' ';
        if (digit->segments || digit->colon ||
            (has_begun && (digit->character < '0' || digit->character > '9')))
            return -1;
        if (has_begun)
            value = 10 * value + digit->character - '0';
    }
    return value;
}

int score_positions(const struct score_panel *panel)
{
    return MAX(panel->digits, SCORE_ASSURED_DIGITS);
}

int score_highest(const struct score_panel *panel)
{
    int highest = 0;
    for (int count = score_positions(panel); count--;)
        highest = 10 * highest + 9;
    return highest;
}

/* A leading zero or a piece of a client's own spinner can be left out with no harm. */
static bool is_dispensable(const struct score_digit *digit)
{
    return !digit->colon && strchr(" 0", digit->character) &&
           strchr(" abcde", score_character(digit->segments));
}

/* Returns false, with the picture half drawn, if the display cannot show all. */
static bool draw_score(struct score_picture *picture, const struct score *score,
                       const struct score_panel *panel)
{
    for (int position = panel->digits; position < SCORE_DIGITS; position++)
        if (!is_dispensable(&score->digits[position]))
            return false;
    for (int position = 0; position < panel->digits; position++) {
        const struct score_digit *digit = &score->digits[position];
        int shape = score_shape(panel, digit->character);
        uint8_t segments = (uint8_t)shape | digit->segments;
        if (digit->colon && has_colon_after(panel, position))
            picture->colon = true;
        else if (digit->colon)
            segments |= SEGMENT_POINT;
        if (shape < 0 || !score_can_light(panel, segments))
            return false;
        picture->segments[position] = segments;
        picture->characters[position] = digit->character == ' ' ? 0 : digit->character;
    }
    return true;
}

bool score_fits(const struct score *score, const struct score_panel *panel)
{
    return draw_score(&(struct score_picture){0}, score, panel);
}

static void fill(struct score_picture *picture, const struct score_panel *panel, char character)
{
    if (score_can_light(panel, seven_segments(character)))
        memset(picture->segments, seven_segments(character), (size_t)panel->digits);
}

/* On a display without the pairs of segments, a minus travels along it. */
static void draw_spinner(struct score_picture *picture, const struct score_panel *panel,
                         uint64_t step)
{
    if (score_can_light(panel, seven_segments('a')))
        fill(picture, panel, (char)('a' + step % SPIN_FRAMES));
    else
        picture->segments[panel->digits - 1 - (int)(step % (uint64_t)panel->digits)] =
            seven_segments('-');
}

uint64_t score_compose(struct score_picture *picture, const struct score *score,
                       const struct score_panel *panel, uint64_t now_ms)
{
    enum score_mode mode = score ? score->mode : SCORE_STEADY;
    uint64_t step_ms = mode == SCORE_SPIN ? SPIN_MS : mode == SCORE_BLINK ? BLINK_MS : 0;
    uint64_t step = step_ms ? (now_ms - score->since_ms) / step_ms : 0;
    const struct score_picture blank = {
        .on = mode == SCORE_BLINK ? step % 2 == 0 : mode != SCORE_OFF,
        .brightness = panel->brightness,
    };
    *picture = blank;
    if (mode == SCORE_SPIN) {
        draw_spinner(picture, panel, step);
    } else if (score && !draw_score(picture, score, panel)) {
        *picture = blank;
        fill(picture, panel, '-');
    }
    return step_ms ? score->since_ms + (step + 1) * step_ms : NEVER;
}
