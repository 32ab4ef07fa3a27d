/* score.c: the score display. */
#include "daemon/methods/method.h"
#include "lib/base/clock.h"
#include "lib/base/controls.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <utf8proc.h>

enum { MINUS_SIGN = 0x2212 };
#define TOO_LARGE 1e12 /* for any display */

/* In the order of `enum score_mode`. */
static const char *const modes[] = {"on", "off", "blink", "spin", NULL};

static bool has_score_display(struct call *call)
{
    return call->panel->score.digits ||
           call_fail(call, RPC_UNSUPPORTED,
                     "this board has no score display; see link in [score] of slcdcd.conf(5)");
}

static struct score *change_score(struct call *call, enum display_part part, bool has_score)
{
    struct screen *screen = call_change(call, part);
    bool is_switch = part == PART_SWITCH;
    if (screen->has_score != has_score || screen->switches.score != is_switch)
        display_touch(&call->service->display);
    screen->switches.score = is_switch;
    stack_set_has_score(&call->service->sharing.stack, screen, has_score);
    return &screen->score;
}

/* New digits end the spinner, which would hide them. */
static struct score *draw_digits(struct call *call)
{
    struct score *score = change_score(call, PART_SCORE, true);
    if (score->mode == SCORE_SPIN)
        score->mode = SCORE_STEADY;
    return score;
}

static json_t *describe_fit(const struct call *call, const struct score *score)
{
    return score_fits(score, &call->panel->score) ? json_object()
                                                  : json_pack("{sb}", "overflow", true);
}

static json_t *draw_number(struct call *call, int value)
{
    struct score *score = draw_digits(call);
    score_set_value(score, value);
    return describe_fit(call, score);
}

static json_t *score_set(struct call *call)
{
    return has_score_display(call) ? draw_number(call, param_int(call, "value", 0)) : NULL;
}

static json_t *score_add(struct call *call)
{
    if (!has_score_display(call))
        return NULL;
    const struct screen *screen = call_screen(call);
    int old = screen ? score_value(&screen->score) : 0, sum = old + param_int(call, "value", 0);
    int highest = score_highest(&call->panel->score);
    if (old < 0)
        return call_reject(call, "value",
                           "cannot be added, because the score is no number, or has a minus, a "
                           "point or a colon; set the score first");
    if (sum < 0 || sum > highest)
        return call_reject(call, "value", "would take the score from %d to %d, outside 0 to %d",
                           old, sum, highest);
    json_t *result = draw_number(call, sum);
    json_object_set_new(result, "value", json_integer(sum));
    return result;
}

static const char *characters_in_words(const struct score_panel *panel)
{
    return panel->characters ? panel->characters_in_words
                             : "0 to 9, a space, a letter, or one of -_=[]'\"°";
}

static json_t *score_digit(struct call *call)
{
    const char *value = param_string(call, "value");
    const struct score_panel *panel = &call->panel->score;
    if (!has_score_display(call))
        return NULL;
    int32_t character;
    if (value[utf8proc_iterate((const uint8_t *)value, -1, &character)] ||
        (panel->characters ? !strchr(panel->characters, *value)
                           : score_shape(panel, character) < 0))
        return call_reject(call, "value", "must be one character on this display: %s",
                           characters_in_words(panel));
    struct score *score = draw_digits(call);
    score_freeze(score, panel, clock_now_ms());
    struct score_digit *digit = &score->digits[param_int(call, "position", 0)];
    bool is_pair = character >= 'a' && character <= 'e';
    digit->character = is_pair ? ' ' : (uint8_t)character;
    digit->segments = (digit->segments & SEGMENT_POINT) | (is_pair ? seven_segments(*value) : 0);
    return describe_fit(call, score);
}

/* Digits from the left. Those beyond SCORE_TEXT_MAX are only counted. */
struct digit_row {
    struct score_digit digits[SCORE_TEXT_MAX + 1];
    size_t count;
};

static struct score_digit *last_digit(struct digit_row *row)
{
    return &row->digits[MIN(row->count - 1, SCORE_TEXT_MAX)];
}

static void append_digit(struct digit_row *row, uint8_t character, uint8_t segments)
{
    row->count++;
    *last_digit(row) = (struct score_digit){.character = character, .segments = segments};
}

/* The row, at the right of a blank display. It must have no more than SCORE_TEXT_MAX digits. */
static struct score score_of(const struct digit_row *row)
{
    struct score score;
    score_init(&score);
    for (size_t position = 0; position < row->count; position++)
        score.digits[position] = row->digits[row->count - 1 - position];
    return score;
}

/* Refuses a row that is too long for the display, unless `may_be_longer`. */
static bool check_length(struct call *call, const char *param, const struct digit_row *row,
                         bool may_be_longer)
{
    int digits = call->panel->score.digits;
    if (row->count > SCORE_TEXT_MAX && may_be_longer)
        return call_reject(call, param,
                           "needs %zu digits, but this display has %d, and at most %d can scroll",
                           row->count, digits, SCORE_TEXT_MAX);
    if (row->count > (size_t)digits && !may_be_longer)
        return call_reject(call, param, "needs %zu digits, but this display has %d", row->count,
                           digits);
    return true;
}

/* Refuses points, colons and masks that the display cannot light. */
static bool check_segments(struct call *call, const char *param, const struct score *score)
{
    const struct score_panel *panel = &call->panel->score;
    for (int position = 0; position < SCORE_TEXT_MAX; position++) {
        struct score_digit digit = score->digits[position];
        if (digit.segments & SEGMENT_POINT && !panel->has_points)
            return call_reject(call, param, "needs a point, but this display has %s",
                               panel->has_colon
                                   ? "a colon instead; if it has points, set colon = no in [score]"
                                   : "none");
        if (digit.colon && !score_can_mark_colon(panel, position))
            return call_reject(call, param, "needs a colon, but this display has %s",
                               panel->has_colon ? "a colon only before its last two digits"
                                                : "none");
        if (digit.colon && !panel->has_points && score_scrolls(score, panel))
            return call_reject(call, param,
                               "is too long, and this display's colon cannot scroll with it");
        if (!score_can_light(panel, digit.segments))
            return call_reject(call, param, "has the mask %d, but this display shows only %s",
                               digit.segments, characters_in_words(panel));
    }
    return true;
}

static json_t *draw_whole(struct call *call, const struct score *drawn)
{
    struct score *score = draw_digits(call);
    score_set_digits(score, drawn, clock_now_ms());
    return describe_fit(call, score);
}

/* A mark joins the digit before it, or a blank one if that has a mark already. */
static void append_mark(struct digit_row *row, int32_t mark)
{
    if (!row->count || last_digit(row)->segments || last_digit(row)->colon)
        append_digit(row, ' ', 0);
    last_digit(row)->colon = mark == ':';
    last_digit(row)->segments = mark == '.' ? SEGMENT_POINT : 0;
}

static bool reject_character(struct call *call, int32_t character)
{
    char name[16] = "";
    if (is_unprintable(character))
        snprintf(name, sizeof name, "U+%04X", (unsigned)character);
    else
        utf8proc_encode_char(character, (uint8_t *)name);
    return call_reject(call, "text", "has %s\"%s\", which %s cannot show",
                       character == '-' ? "the minus " : "", name,
                       call->panel->score.characters ? "this display" : "seven segments");
}

/* Reads `size` bytes of text, and refuses a character that `panel` cannot show. */
static bool read_row(struct call *call, const char *text, size_t size,
                     const struct score_panel *panel, struct digit_row *row)
{
    for (const uint8_t *at = (const uint8_t *)text, *end = at + size; at < end;) {
        int32_t character;
        at += utf8proc_iterate(at, end - at, &character);
        if (character == MINUS_SIGN)
            character = '-';
        if (character == '.' || character == ':')
            append_mark(row, character);
        else if (score_shape(panel, character) >= 0)
            append_digit(row, (uint8_t)character, 0);
        else
            return reject_character(call, character);
    }
    return true;
}

/* Whether the text is a decimal number, such as +21.5, -.5 or 1e-05. If it is, `plain` gets it
 * without a plus sign or an exponent, and short enough for a row. A short number keeps its zeros.
 */
static bool read_number(const char *text, size_t size, double *value, char plain[SCORE_TEXT_MAX])
{
    char *end;
    *value = strtod(text, &end);
    if (!size || end != text + size || strspn(text, "0123456789+-.eE") != size)
        return false;
    if (size < SCORE_TEXT_MAX && !strpbrk(text, "eE")) {
        snprintf(plain, SCORE_TEXT_MAX, "%s", text + (*text == '+'));
        return true;
    }
    int length = snprintf(plain, SCORE_TEXT_MAX, "%.12f", MAX(MIN(*value, TOO_LARGE), -TOO_LARGE));
    while (plain[length - 1] == '0')
        length--;
    plain[length - (plain[length - 1] == '.')] = '\0';
    return true;
}

static json_t *score_text(struct call *call)
{
    static const struct score_panel any_display = {.has_points = true};
    const struct score_panel *panel = &call->panel->score;
    const json_t *given = param_get(call, "text");
    if (!has_score_display(call))
        return NULL;
    if (!json_is_string(given))
        return call_reject(call, "text", "must be a string");
    const char *text = json_string_value(given);
    size_t size = json_string_length(given);
    enum score_fit fit = param_choice(call, "fit", score_fit_names, SCORE_EXACT);
    bool is_forced = param_bool(call, "force", false);

    char plain[SCORE_TEXT_MAX];
    double value;
    if (fit == SCORE_ROUND && read_number(text, size, &value, plain)) {
        if (value >= score_highest(panel) + 1 && !is_forced)
            return call_reject(call, "text", "must be at most %d", score_highest(panel));
        text = plain;
        size = strlen(plain);
    } else if (fit == SCORE_ROUND) {
        fit = SCORE_EXACT;
    }

    struct digit_row row = {0};
    if (!read_row(call, text, size, is_forced ? &any_display : panel, &row) ||
        !check_length(call, "text", &row, is_forced || fit != SCORE_EXACT))
        return NULL;
    struct score drawn = score_of(&row);
    drawn.fit = fit;
    drawn.scroll_length = fit == SCORE_SCROLL ? (int)row.count : 0;
    drawn.blinks_colon = param_bool(call, "blink_colon", false);
    if (!is_forced && !check_segments(call, "text", &drawn))
        return NULL;
    return draw_whole(call, &drawn);
}

static json_t *score_segments(struct call *call)
{
    const json_t *masks = param_get(call, "segments");
    if (!has_score_display(call))
        return NULL;
    bool colon = param_bool(call, "colon", false);
    if (colon && !score_can_mark_colon(&call->panel->score, COLON_DIGITS))
        return call_reject(call, "colon", "must be false: this display has none");
    struct digit_row row = {0};
    while (row.count + json_array_size(masks) <= COLON_DIGITS)
        append_digit(&row, ' ', 0);
    for (size_t i = 0, count = json_array_size(masks); i < count; i++) {
        double mask = json_number_value(json_array_get(masks, i));
        if (!is_whole(json_array_get(masks, i)) || mask < 0 || mask > UINT8_MAX)
            return call_reject(call, "segments", "must be an array of integers from 0 to 255");
        append_digit(&row, ' ', (uint8_t)mask);
    }
    if (row.count <= SCORE_DIGITS)
        row.digits[row.count - 1 - COLON_DIGITS].colon = colon;
    if (!check_length(call, "segments", &row, false))
        return NULL;
    struct score drawn = score_of(&row);
    return check_segments(call, "segments", &drawn) ? draw_whole(call, &drawn) : NULL;
}

static json_t *score_mode(struct call *call)
{
    if (!has_score_display(call))
        return NULL;
    /* On a screen without digits, a mode is a switch for those below. The spinner is a drawing. */
    const struct screen *screen = call_screen(call);
    bool has_digits = screen && screen->has_score && !screen->switches.score;
    enum score_mode mode = param_choice(call, "mode", modes, SCORE_STEADY);
    struct score *score =
        change_score(call, has_digits || mode == SCORE_SPIN ? PART_SCORE : PART_SWITCH, true);
    if (mode != score->mode)
        score->since_ms = clock_now_ms();
    score->mode = mode;
    return json_object();
}

static json_t *score_clear(struct call *call)
{
    if (!has_score_display(call))
        return NULL;
    score_init(change_score(call, PART_SCORE, false));
    return json_object();
}

static const struct param set_params[] = {
    {"value", "the number to show", PARAM_SCORE, .required = true, .max = SCORE_MAX},
    {0},
};

static const struct param add_params[] = {
    {"value", "the amount to add, which may be negative", PARAM_SCORE, .required = true,
     .min = -SCORE_MAX, .max = SCORE_MAX},
    {0},
};

static const struct param digit_params[] = {
    {"position", "the digit to change; 0 is the rightmost", PARAM_DIGIT, .required = true,
     .max = SCORE_DIGITS - 1},
    {"value", "the character to show", PARAM_NAME, .required = true},
    {0},
};

static const struct param text_params[] = {
    {"text", "a string; a point or a colon joins the digit before it", PARAM_TEXT,
     .required = true},
    {"fit", "if the text is too long: fail, round a number, or scroll", PARAM_CHOICE,
     .choices = score_fit_names},
    {"force", "show dashes, and do not fail, if this display cannot show the text", PARAM_BOOLEAN},
    {"blink_colon", "make the colons blink", PARAM_BOOLEAN},
    {0},
};

static const struct param segments_params[] = {
    {"segments", "a mask for each digit from the left: a to g in bits 0 to 6, the point in bit 7",
     PARAM_ARRAY, .required = true},
    {"colon", "light the colon", PARAM_BOOLEAN},
    {0},
};

static const struct param mode_params[] = {
    {"mode", "how to show the score; the stored digits do not change", PARAM_CHOICE,
     .required = true, .choices = modes},
    {0},
};

const struct method score_methods[] = {
    {"score.set", "Show a number without leading zeros", score_set, set_params},
    {"score.add", "Add to this screen's score in one step, and return the sum", score_add,
     add_params},
    {"score.digit", "Change one digit", score_digit, digit_params},
    {"score.text", "Show digits, letters, a minus, points and a colon", score_text, text_params},
    {"score.segments", "Light individual segments", score_segments, segments_params},
    {"score.mode", "Switch the display on or off, or make it blink or spin", score_mode,
     mode_params},
    {"score.clear", "Remove this screen's score", score_clear},
    {0},
};
