#include "daemon/state/parse.h"

#include "daemon/state/format.h"
#include "daemon/state/parse_lcd.h"
#include "lib/base/clock.h"

#include <string.h>
#include <sys/param.h>

enum { LONGEST_MS = PROTOCOL_MAX_SECONDS * 1000 };

static bool parse_digit(struct complaint *why, json_t *entry, struct score_digit *digit)
{
    static const struct score_panel any_display = {.has_points = true};
    const char *string = json_string_value(entry);
    json_int_t segments = 0;
    int colon = false;
    uint32_t character;
    if ((!string && !check_shape(why, entry, "{ss sI sb}", "character", &string, "segments",
                                 &segments, "colon", &colon)) ||
        !check_between(why, "segments", segments, 0, UINT8_MAX) ||
        !check_character(why, string, &character))
        return false;
    *digit = (struct score_digit){(uint8_t)character, (uint8_t)segments, colon};
    return score_shape(&any_display, (int32_t)character) >= 0 ||
           complain(why, "seven segments cannot show \"%s\"", string);
}

static bool parse_score(struct complaint *why, json_t *score, struct screen *screen)
{
    json_t *digits;
    const char *mode_name;
    int mode, is_shown;
    if (!check_shape(why, score, "{so ss sb}", "digits", &digits, "mode", &mode_name, "shown",
                     &is_shown) ||
        !check_array(why, "digits", digits, SCORE_DIGITS) ||
        !check_choice(why, mode_name, state_score_modes, &mode))
        return false;
    screen->score.mode = mode;
    screen->score.since_ms = clock_now_ms();
    stack_set_has_score(&screen->sharing->stack, screen, is_shown);
    size_t count = json_array_size(digits);
    for (size_t i = 0; i < count; i++)
        if (!parse_digit(why, json_array_get(digits, i), &screen->score.digits[count - 1 - i]))
            return false;
    return true;
}

/* A clock that was set back must not give a screen more time than a request can. */
static bool parse_times(struct complaint *why, json_t *rotate, json_t *expires,
                        struct screen *screen, bool *is_over)
{
    json_int_t ms;
    if (rotate) {
        if (!check_shape(why, rotate, "I", &ms) ||
            (ms && !check_between(why, "rotate_ms", ms, PROTOCOL_MIN_ROTATE_MS, LONGEST_MS)))
            return false;
        screen->rotate_ms = (uint32_t)ms;
        screen->has_own_rotate = true;
    }
    if (!expires)
        return true;
    if (!check_shape(why, expires, "I", &ms))
        return false;
    int64_t now_ms = clock_wall_ms();
    *is_over = ms <= now_ms;
    if (!*is_over)
        sharing_set_expiry(screen, (uint32_t)MIN(ms - now_ms, LONGEST_MS));
    return true;
}

static bool check_limits(struct complaint *why, struct account *account)
{
    struct usage usage = screens_usage(account);
    return check_between(why, "a user's screens", account->screens - !!account->default_screen, 0,
                         ACCOUNT_MAX_SCREENS) &&
           check_between(why, "a user's glyphs", (json_int_t)usage.glyphs, 0, ACCOUNT_MAX_GLYPHS) &&
           check_between(why, "a user's moving characters", (json_int_t)usage.marquee_cells, 0,
                         ACCOUNT_MAX_MARQUEE_CELLS);
}

static bool parse_screen(struct complaint *why, json_t *entry, struct sharing *sharing)
{
    const char *name, *priority_name;
    json_t *rotate = NULL, *expires = NULL, *lcd = NULL, *score = NULL;
    json_int_t uid;
    int priority;
    if (!check_shape(why, entry, "{ss sI ss s?o s?o s?o s?o}", "name", &name, "uid", &uid,
                     "priority", &priority_name, "rotate_ms", &rotate, "expires_ms", &expires,
                     "lcd", &lcd, "score", &score) ||
        !check_name(why, name) || !check_between(why, "uid", uid, 0, UINT32_MAX) ||
        !check_choice(why, priority_name, priority_names, &priority))
        return false;
    if (priority == PRIORITY_ALERT)
        return complain(why, "an alert is never kept");
    struct account *account = accounts_get(&sharing->accounts, (uid_t)uid);
    if (account->default_screen && strcmp(name, DEFAULT_SCREEN) == 0)
        return complain(why, "a user has two default screens");

    struct screen *screen = sharing_open(sharing, account, name);
    screen->persists = true;
    screen->has_used_lcd = lcd;
    screen->has_used_score = score;
    sharing_set_priority(screen, priority);
    screen_begin_drawing(screen);
    bool is_over = false;
    if (!parse_times(why, rotate, expires, screen, &is_over) ||
        (lcd && !state_parse_lcd(why, lcd, screen)) ||
        (score && !parse_score(why, score, screen)) || !check_limits(why, account))
        return false;
    if (is_over)
        sharing_close(screen);
    return true;
}

static bool parse_document(struct complaint *why, json_t *document, struct sharing *sharing)
{
    json_int_t format = json_integer_value(json_object_get(document, "format"));
    json_t *screens = json_object_get(document, "screens");
    if (format > STATE_FORMAT)
        return complain(why, "is from a later slcdcd: it has format %lld, and this one knows %d",
                        (long long)format, STATE_FORMAT);
    if (format < 1 || !json_is_array(screens) || json_object_size(document) != 2)
        return complain(why, "is no state file of slcdcd");
    struct complaint cause;
    for (size_t i = 0; i < json_array_size(screens); i++)
        if (!parse_screen(&cause, json_array_get(screens, i), sharing))
            return complain(why, "is damaged: in screen %zu, %s", i + 1, cause.text);
    return true;
}

bool state_parse(struct complaint *why, const char *text, size_t size, struct sharing *sharing)
{
    json_error_t error;
    json_t *document = json_loadb(text, size, JSON_REJECT_DUPLICATES, &error);
    bool is_sound = document ? parse_document(why, document, sharing)
                             : complain(why, "is damaged: in line %d, %s", error.line, error.text);
    json_decref(document);
    for (struct screen *screen; !is_sound && (screen = stack_top(&sharing->stack));)
        sharing_close(screen);
    sharing_settle(sharing);
    return is_sound;
}
