#include "lib/picture/score.h"

#include <string.h>
#include <sys/param.h>

enum { SPIN_MS = 100, SPIN_FRAMES = 5 };
enum { SCROLL_STEP_MS = 400, SCROLL_PAUSE_STEPS = 2 };

const char *const score_fit_names[] = {"exact", "round", "scroll", NULL};

static const struct score_digit blank_digit = {.character = ' '};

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
    {'G', 0x3D},
    {'H', 0x76},
    {'I', 0x30},
    {'J', 0x1E},
    {'L', 0x38},
    {'N', 0x37},
    {'O', 0x3F},
    {'P', 0x73},
    {'Q', 0x67},
    {'R', 0x50},
    {'S', 0x6D},
    {'T', 0x78},
    {'U', 0x3E},
    {'Y', 0x6E},
    {'Z', 0x5B},
    {'c', 0x58},
    {'h', 0x74},
    {'i', 0x10},
    {'n', 0x54},
    {'o', 0x5C},
    {'u', 0x1C},
    {'_', 0x08},
    {'=', 0x48},
    {'[', 0x39},
    {']', 0x0F},
    {'"', 0x22},
    {'\'', 0x20},
    {DEGREE_SIGN, 0x63},
    /* Seven segments can only come near these. */
    {'K', 0x75},
    {'M', 0x15},
    {'V', 0x3E},
    {'W', 0x2A},
    {'X', 0x76},
    {'v', 0x1C},
    {0},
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
    for (int position = 0; position < SCORE_TEXT_MAX; position++)
        score->digits[position] = blank_digit;
}

static bool is_numeral(const struct score_digit *digit)
{
    return digit->character >= '0' && digit->character <= '9';
}

static bool differ_only_in_numerals(const struct score *a, const struct score *b)
{
    if (a->scroll_length != b->scroll_length)
        return false;
    for (int position = 0; position < a->scroll_length; position++) {
        const struct score_digit *first = &a->digits[position], *second = &b->digits[position];
        if (first->character != second->character && !(is_numeral(first) && is_numeral(second)))
            return false;
    }
    return true;
}

void score_set_digits(struct score *score, const struct score *drawn, uint64_t now_ms)
{
    if (!differ_only_in_numerals(score, drawn))
        score->scroll_since_ms = now_ms;
    memcpy(score->digits, drawn->digits, sizeof score->digits);
    score->scroll_length = drawn->scroll_length;
    score->fit = drawn->fit;
    score->blinks_colon = drawn->blinks_colon;
}

/* Writes `value` at the right, with at least `least` digits. Returns how many it takes. */
static int put_numerals(struct score *score, uint64_t value, int least)
{
    int count = 0;
    for (; value || count < least; value /= 10)
        score->digits[count++].character = (uint8_t)('0' + value % 10);
    return count;
}

void score_set_value(struct score *score, int value)
{
    struct score drawn;
    score_init(&drawn);
    put_numerals(&drawn, (uint64_t)value, 1);
    score_set_digits(score, &drawn, 0);
}

int score_value(const struct score *score)
{
    int value = 0;
    bool has_begun = false;
    for (int position = SCORE_TEXT_MAX; position--;) {
        const struct score_digit *digit = &score->digits[position];
        if (digit->character != ' ')
            has_begun = true;
        if (digit->segments || digit->colon || (has_begun && !is_numeral(digit)))
            return -1;
        if (value > SCORE_MAX / 10)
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
    for (int position = panel->digits; position < SCORE_TEXT_MAX; position++)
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

static bool fits_as_it_is(const struct score *score, const struct score_panel *panel)
{
    return draw_score(&(struct score_picture){0}, score, panel);
}

/* A decimal number, cut off after one more decimal than any display has room for. */
struct decimal {
    bool is_negative;
    uint64_t scaled; /* its magnitude, times ten to the power of `decimals` */
    int decimals;
};

/* Returns false if the digits are no number, or if no display has room for its whole part. */
static bool read_decimal(const struct score *score, struct decimal *number)
{
    *number = (struct decimal){0};
    bool is_fraction = false, has_begun = false;
    for (int position = SCORE_TEXT_MAX; position-- && number->decimals < SCORE_DIGITS;) {
        const struct score_digit *digit = &score->digits[position];
        if (digit->colon || (!is_numeral(digit) && (has_begun || !strchr(" -", digit->character))))
            return false;
        if (is_numeral(digit)) {
            number->scaled = 10 * number->scaled + (digit->character - '0');
            number->decimals += is_fraction;
        }
        if (!is_fraction && number->scaled > SCORE_MAX)
            return false;
        if (digit->character == '-')
            number->is_negative = true;
        if (digit->segments & SEGMENT_POINT)
            is_fraction = true;
        has_begun = has_begun || is_fraction || digit->character != ' ';
    }
    return true;
}

/* Halves are rounded away from zero, and what rounds to zero has no minus. */
static void write_decimal(struct score *score, const struct decimal *number, int decimals)
{
    uint64_t divisor = 1;
    for (int i = decimals; i < number->decimals; i++)
        divisor *= 10;
    uint64_t value = (number->scaled + divisor / 2) / divisor;
    score_init(score);
    int count = put_numerals(score, value, decimals + 1);
    if (decimals)
        score->digits[decimals].segments = SEGMENT_POINT;
    if (number->is_negative && value)
        score->digits[count].character = '-';
}

/* The number with as many decimals as fit. If not even its whole part fits, it stays as it is. */
static struct score rounded(const struct score *score, const struct score_panel *panel)
{
    struct decimal number;
    if (fits_as_it_is(score, panel) || !read_decimal(score, &number))
        return *score;
    for (int decimals = MIN(number.decimals, panel->digits - 1); decimals >= 0; decimals--) {
        struct score shorter;
        write_decimal(&shorter, &number, decimals);
        if (fits_as_it_is(&shorter, panel))
            return shorter;
    }
    return *score;
}

bool score_scrolls(const struct score *score, const struct score_panel *panel)
{
    return score->fit == SCORE_SCROLL && score->scroll_length > panel->digits;
}

/* The display's own colon cannot move, so a point stands in for each colon of a scrolling text. */
static struct score_digit scrolling_digit(const struct score *score, int from_left)
{
    if (from_left >= score->scroll_length)
        return blank_digit;
    struct score_digit digit = score->digits[score->scroll_length - 1 - from_left];
    if (digit.colon)
        digit.segments |= SEGMENT_POINT;
    digit.colon = false;
    return digit;
}

static bool can_scroll(const struct score *score, const struct score_panel *panel)
{
    for (int i = 0; i < score->scroll_length; i++) {
        struct score_digit digit = scrolling_digit(score, i);
        int shape = score_shape(panel, digit.character);
        if (shape < 0 || !score_can_light(panel, (uint8_t)shape | digit.segments))
            return false;
    }
    return true;
}

/* Each round pauses on the start of the text, and lets its end leave before it comes in again. */
static struct score scrolled(const struct score *score, const struct score_panel *panel,
                             uint64_t now_ms)
{
    int period = score->scroll_length + panel->digits;
    uint64_t steps = (now_ms - score->scroll_since_ms) / SCROLL_STEP_MS;
    int step = (int)(steps % (uint64_t)(SCROLL_PAUSE_STEPS + period));
    int first = MAX(step - SCROLL_PAUSE_STEPS, 0);
    struct score window;
    score_init(&window);
    for (int i = 0; i < panel->digits; i++)
        window.digits[panel->digits - 1 - i] = scrolling_digit(score, (first + i) % period);
    return window;
}

/* The digits to show on this display at this time. They may still not fit. */
static struct score fitted(const struct score *score, const struct score_panel *panel,
                           uint64_t now_ms)
{
    if (score->fit == SCORE_ROUND)
        return rounded(score, panel);
    if (score_scrolls(score, panel) && can_scroll(score, panel))
        return scrolled(score, panel, now_ms);
    return *score;
}

void score_freeze(struct score *score, const struct score_panel *panel, uint64_t now_ms)
{
    struct score shown = fitted(score, panel, now_ms);
    shown.fit = SCORE_EXACT;
    shown.scroll_length = 0;
    score_set_digits(score, &shown, now_ms);
}

bool score_fits(const struct score *score, const struct score_panel *panel)
{
    struct score shown = fitted(score, panel, score->scroll_since_ms);
    return fits_as_it_is(&shown, panel);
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

/* Blinks in step with the LCD's cells, and so not from the time of drawing: a clock that is drawn
 * every second must not stumble. Returns when a colon next changes, or NEVER. */
static uint64_t blink_colons(struct score *score, uint64_t now_ms)
{
    uint64_t next_ms = NEVER;
    for (int position = 0; position < SCORE_DIGITS; position++) {
        if (!score->digits[position].colon)
            continue;
        score->digits[position].colon = now_ms / BLINK_MS % 2 == 0;
        next_ms = (now_ms / BLINK_MS + 1) * BLINK_MS;
    }
    return next_ms;
}

/* Returns when the digits next scroll or a colon blinks, or NEVER. */
static uint64_t draw_digits(struct score_picture *picture, const struct score *score,
                            const struct score_panel *panel, uint64_t now_ms)
{
    struct score shown = fitted(score, panel, now_ms);
    if (!fits_as_it_is(&shown, panel)) {
        fill(picture, panel, '-');
        return NEVER;
    }
    uint64_t next_ms = NEVER;
    if (score_scrolls(score, panel))
        next_ms = now_ms + SCROLL_STEP_MS - (now_ms - score->scroll_since_ms) % SCROLL_STEP_MS;
    else if (score->blinks_colon)
        next_ms = blink_colons(&shown, now_ms);
    draw_score(picture, &shown, panel);
    return next_ms;
}

uint64_t score_compose(struct score_picture *picture, const struct score *score,
                       const struct score_panel *panel, uint64_t now_ms)
{
    *picture = (struct score_picture){.on = true, .brightness = panel->brightness};
    if (!score)
        return NEVER;
    uint64_t elapsed_ms = now_ms - score->since_ms;
    if (score->mode == SCORE_SPIN) {
        draw_spinner(picture, panel, elapsed_ms / SPIN_MS);
        return now_ms + SPIN_MS - elapsed_ms % SPIN_MS;
    }
    uint64_t next_ms = draw_digits(picture, score, panel, now_ms);
    if (score->mode == SCORE_OFF) {
        picture->on = false;
        return NEVER;
    }
    if (score->mode == SCORE_BLINK) {
        picture->on = elapsed_ms / BLINK_MS % 2 == 0;
        return MIN(next_ms, now_ms + BLINK_MS - elapsed_ms % BLINK_MS);
    }
    return next_ms;
}
