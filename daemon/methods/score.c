/* score.c: the score display. */
#include "daemon/methods/method.h"
#include "lib/base/clock.h"

/* In the order of `enum score_mode`. */
static const char *const modes[] = {"on", "off", "blink", "spin", NULL};

static bool has_score_display(struct call *call)
{
    return call->panel->score.digits ||
           call_fail(call, RPC_UNSUPPORTED,
                     "this board has no score display; see link in [score] of slcdcd.conf(5)");
}

static struct score *draw_score(struct call *call, bool has_score)
{
    struct screen *screen = call_draw_score(call);
    if (screen->has_score != has_score)
        display_touch(&call->service->display);
    stack_set_has_score(&call->service->sharing.stack, screen, has_score);
    return &screen->score;
}

/* New digits end the spinner, which would hide them. */
static struct score *draw_digits(struct call *call)
{
    struct score *score = draw_score(call, true);
    if (score->mode == SCORE_SPIN)
        score->mode = SCORE_STEADY;
    return score;
}

static json_t *score_set(struct call *call)
{
    if (!has_score_display(call))
        return NULL;
    score_set_value(draw_digits(call), param_int(call, "value", 0));
    return json_object();
}

/* The number that the digits spell, with blanks before it; or -1. */
static int value_of(const struct score *score)
{
    int value = 0, position = SCORE_DIGITS - 1;
    while (position >= 0 && score->digits[position] == ' ')
        position--;
    for (; position >= 0; position--) {
        if (score->digits[position] < '0' || score->digits[position] > '9')
            return -1;
        value = 10 * value + score->digits[position] - '0';
    }
    return value;
}

static json_t *score_add(struct call *call)
{
    if (!has_score_display(call))
        return NULL;
    const struct screen *screen = call_screen(call);
    int old = screen ? value_of(&screen->score) : 0, sum = old + param_int(call, "value", 0);
    if (old < 0)
        return call_reject(call, "value",
                           "cannot be added to digits that are no number; set the score first");
    if (sum < 0 || sum > SCORE_MAX)
        return call_reject(call, "value", "would take the score from %d to %d, outside 0 to %d",
                           old, sum, SCORE_MAX);
    score_set_value(draw_digits(call), sum);
    return json_pack("{si}", "value", sum);
}

static json_t *score_digit(struct call *call)
{
    const char *value = param_string(call, "value");
    const struct score_panel *panel = &call->panel->score;
    if (!has_score_display(call))
        return NULL;
    if (value[1] || !score_can_show(panel, value[0]))
        return call_reject(call, "value", "must be one character on this display: %s",
                           panel->characters_in_words);
    draw_digits(call)->digits[param_int(call, "position", 0)] = value[0];
    return json_object();
}

static json_t *score_mode(struct call *call)
{
    if (!has_score_display(call))
        return NULL;
    struct score *score = draw_score(call, true);
    enum score_mode mode = param_choice(call, "mode", modes, SCORE_STEADY);
    if (mode != score->mode)
        score->since_ms = clock_now_ms();
    score->mode = mode;
    return json_object();
}

static json_t *score_clear(struct call *call)
{
    if (!has_score_display(call))
        return NULL;
    score_init(draw_score(call, false));
    return json_object();
}

static const struct param set_params[] = {
    {"value", "the number to show", PARAM_INTEGER, .required = true, .max = SCORE_MAX},
    {0},
};

static const struct param add_params[] = {
    {"value", "what to add; a negative one subtracts", PARAM_INTEGER, .required = true,
     .min = -SCORE_MAX, .max = SCORE_MAX},
    {0},
};

static const struct param digit_params[] = {
    {"position", "which digit; 0 is the units", PARAM_INTEGER, .required = true, .max = 5},
    {"value", "the character to show", PARAM_NAME, .required = true},
    {0},
};

static const struct param mode_params[] = {
    {"mode", "how to show the digits, which are kept", PARAM_CHOICE, .required = true,
     .choices = modes},
    {0},
};

const struct method score_methods[] = {
    {"score.set", "Show a number, with its leading zeros blank", score_set, set_params},
    {"score.add", "Add to this screen's score in one step, and return the sum", score_add,
     add_params},
    {"score.digit", "Change one digit", score_digit, digit_params},
    {"score.mode", "Switch the display on or off, or make it blink or spin", score_mode,
     mode_params},
    {"score.clear", "Leave the score display to the screens below", score_clear},
    {0},
};
