/* reader.c: opens a screen from its entry in the state file. Values are checked against the largest
 * panel, not the present one, so that a change of the configuration loses nothing. */
#include "daemon/screens/rules.h"
#include "daemon/state/state.h"
#include "lib/base/clock.h"
#include "lib/base/controls.h"
#include "lib/picture/figures.h"

#include <string.h>
#include <sys/param.h>
#include <utf8proc.h>

bool complain(struct complaint *why, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    vsnprintf(why->text, sizeof why->text, format, args);
    va_end(args);
    return false;
}

/* json_unpack(), which also refuses members that `format` does not name. */
static bool check_shape(struct complaint *why, json_t *value, const char *format, ...)
{
    json_error_t error;
    va_list args;
    va_start(args, format);
    bool fits = json_vunpack_ex(value, &error, JSON_STRICT, format, args) == 0;
    va_end(args);
    return fits || complain(why, "%s", error.text);
}

static bool check_between(struct complaint *why, const char *name, json_int_t value, json_int_t min,
                          json_int_t max)
{
    return (value >= min && value <= max) ||
           complain(why, "%s must be from %lld to %lld", name, (long long)min, (long long)max);
}

static bool check_array(struct complaint *why, const char *name, const json_t *value, size_t most)
{
    return (json_is_array(value) && json_array_size(value) <= most) ||
           complain(why, "%s must be an array of at most %zu items", name, most);
}

static bool check_name(struct complaint *why, const char *name)
{
    return name_is_valid(name, strlen(name)) ||
           complain(why, "a name must have 1 to %d bytes, without control characters",
                    PROTOCOL_MAX_NAME);
}

static bool check_character(struct complaint *why, const char *utf8, uint32_t *character)
{
    int32_t point;
    utf8proc_ssize_t used = utf8proc_iterate((const uint8_t *)utf8, -1, &point);
    *character = (uint32_t)point;
    return (used > 0 && !is_control(point) && !utf8[used]) ||
           complain(why, "\"%.20s\" must be one character, and not a control character", utf8);
}

/* `choices` ends with NULL. */
static bool check_choice(struct complaint *why, const char *word, const char *const *choices,
                         int *index)
{
    for (*index = 0; choices[*index]; ++*index)
        if (strcmp(choices[*index], word) == 0)
            return true;
    return complain(why, "\"%.20s\" is unknown", word);
}

/* Each code point becomes one cell. The text was normalised when the request drew it. */
static bool parse_string(struct complaint *why, const char *utf8, uint32_t blink, struct text *text)
{
    if (has_controls(utf8, strlen(utf8)))
        return complain(why, "a text must have no controls");
    for (int32_t point; *utf8; text_append(text, (uint32_t)point | blink))
        utf8 += utf8proc_iterate((const uint8_t *)utf8, -1, &point);
    return true;
}

static bool parse_segment(struct complaint *why, json_t *segment, const struct screen *screen,
                          struct text *text)
{
    if (json_is_string(segment))
        return parse_string(why, json_string_value(segment), 0, text);
    const char *string;
    json_int_t piece;
    int blink = false;
    if (json_object_get(segment, "text"))
        return check_shape(why, segment, "{ss s?b}", "text", &string, "blink", &blink) &&
               parse_string(why, string, blink ? CELL_BLINK : 0, text);
    if (json_object_get(segment, "piece")) {
        if (!check_shape(why, segment, "{sI s?b}", "piece", &piece, "blink", &blink) ||
            !check_between(why, "piece", piece, 1, FIGURE_PIECES))
            return false;
        text_append(text, (FIGURE_PIECE_BASE + (uint32_t)piece) | (blink ? CELL_BLINK : 0));
        return true;
    }
    if (!check_shape(why, segment, "{ss s?b}", "glyph", &string, "blink", &blink))
        return false;
    int number = screen_glyph(screen, string);
    if (number < 0)
        return complain(why, "the glyph \"%.64s\" is not defined", string);
    text_append(text, CELL_GLYPH | (uint32_t)number | (blink ? CELL_BLINK : 0));
    return true;
}

static bool parse_cells(struct complaint *why, json_t *segments, const struct screen *screen,
                        size_t most, struct text *text)
{
    if (!check_array(why, "a text", segments, most))
        return false;
    for (size_t i = 0; i < json_array_size(segments); i++)
        if (!parse_segment(why, json_array_get(segments, i), screen, text))
            return false;
    return check_between(why, "a text's length", (json_int_t)text->count, 0, (json_int_t)most);
}

static bool parse_rows(struct complaint *why, json_t *rows, struct screen *screen)
{
    struct text text = {0};
    bool is_valid = check_array(why, "rows", rows, MAX_ROWS);
    for (size_t row = 0; row < json_array_size(rows) && is_valid; row++) {
        text.count = 0;
        is_valid = parse_cells(why, json_array_get(rows, row), screen, MAX_COLS, &text);
        for (size_t col = 0; col < text.count && is_valid; col++)
            screen->canvas.cells[row][col] = text.cells[col];
    }
    text_free(&text);
    return is_valid;
}

static bool parse_marquee(struct complaint *why, json_t *entry, struct screen *screen)
{
    json_int_t row, col, width, step_ms;
    int is_paged;
    json_t *text;
    if (!check_shape(why, entry, "{sI sI sI sI sb so}", "row", &row, "col", &col, "width", &width,
                     "step_ms", &step_ms, "paged", &is_paged, "text", &text) ||
        !check_between(why, "a marquee's row", row, 0, MAX_ROWS - 1) ||
        !check_between(why, "step_ms", step_ms, MARQUEE_MIN_STEP_MS, MARQUEE_MAX_STEP_MS))
        return false;
    if (!marquee_fits(col, width, MAX_COLS))
        return complain(why, "a marquee must lie within %d columns", MAX_COLS);
    struct marquee *marquee = &screen->canvas.marquees[row];
    if (marquee->width)
        return complain(why, "a row has two marquees");
    *marquee = (struct marquee){.col = (int)col,
                                .width = (int)width,
                                .is_paged = is_paged,
                                .step_ms = (uint32_t)step_ms,
                                .since_ms = clock_now_ms()};
    return parse_cells(why, text, screen, MARQUEE_MAX, &marquee->text) &&
           (!is_paged || marquee->text.count % (size_t)width == 0 ||
            complain(why, "a paged text must fill its pages"));
}

static bool parse_glyph(struct complaint *why, const char *name, json_t *entry,
                        struct screen *screen)
{
    struct glyph glyph = {0};
    const char *fallback;
    json_t *rows;
    if (!check_name(why, name) ||
        !check_shape(why, entry, "{so ss}", "rows", &rows, "fallback", &fallback) ||
        !check_array(why, "a glyph's rows", rows, TALL_GLYPH_ROWS) ||
        !check_character(why, fallback, &glyph.fallback))
        return false;
    for (size_t row = 0; row < json_array_size(rows); row++) {
        const json_t *bits = json_array_get(rows, row);
        if (!glyph_row_is_valid(bits))
            return complain(why, "a glyph's row must be from 0 to %d", GLYPH_FULL_ROW);
        glyph.shape.rows[row] = (uint8_t)json_number_value(bits);
    }
    screen_set_glyph(screen, name, &glyph);
    return true;
}

static bool parse_glyphs(struct complaint *why, json_t *glyphs, struct screen *screen)
{
    if (!json_is_object(glyphs) || json_object_size(glyphs) > ACCOUNT_MAX_GLYPHS)
        return complain(why, "glyphs must be an object of at most %d members", ACCOUNT_MAX_GLYPHS);
    const char *name;
    json_t *entry;
    json_object_foreach(glyphs, name, entry)
        if (!parse_glyph(why, name, entry, screen))
            return false;
    return true;
}

static bool parse_lcd(struct complaint *why, json_t *lcd, struct screen *screen)
{
    json_t *rows, *marquees, *glyphs;
    json_int_t row, col, shift;
    int underline, blink, secret = false, on, backlight, leftward, autoshift, tall_font;
    int undrawn = false, switches_on = false, switches_backlight = false;
    /* Writing may have pushed the cursor just off the canvas. */
    if (!check_shape(why, lcd, "{so so so s{sI sI sb sb s?b} sI sb sb sb sb sb s?b s?b s?b}",
                     "rows", &rows, "marquees", &marquees, "glyphs", &glyphs, "cursor", "row", &row,
                     "col", &col, "underline", &underline, "blink", &blink, "secret", &secret,
                     "shift", &shift, "on", &on, "backlight", &backlight, "leftward", &leftward,
                     "autoshift", &autoshift, "tall_font", &tall_font, "undrawn", &undrawn,
                     "switches_on", &switches_on, "switches_backlight", &switches_backlight) ||
        !check_between(why, "the cursor's row", row, 0, MAX_ROWS) ||
        !check_between(why, "the cursor's col", col, -1, MAX_COLS) ||
        !check_between(why, "shift", shift, 0, MAX_COLS - 1) ||
        !check_array(why, "marquees", marquees, MAX_ROWS) || !parse_glyphs(why, glyphs, screen) ||
        !parse_rows(why, rows, screen))
        return false;
    screen->has_used_lcd = !undrawn;
    screen->has_settings = undrawn;
    screen->switches.lcd = switches_on;
    screen->switches.backlight = switches_backlight;
    struct canvas *canvas = &screen->canvas;
    canvas->row = (int)row;
    canvas->col = (int)col;
    canvas->shift = (int)shift;
    canvas->mode = (struct lcd_mode){on, underline, blink, tall_font, secret};
    canvas->backlight = backlight;
    canvas->leftward = leftward;
    canvas->autoshift = autoshift;
    for (size_t i = 0; i < json_array_size(marquees); i++)
        if (!parse_marquee(why, json_array_get(marquees, i), screen))
            return false;
    return true;
}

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
    const char *mode_name, *fit_name = score_fit_names[SCORE_EXACT];
    int mode, fit, is_shown, blinks_colon = false, undrawn = false;
    if (!check_shape(why, score, "{so ss sb s?s s?b s?b}", "digits", &digits, "mode", &mode_name,
                     "shown", &is_shown, "fit", &fit_name, "blink_colon", &blinks_colon, "undrawn",
                     &undrawn) ||
        !check_array(why, "digits", digits, SCORE_TEXT_MAX) ||
        !check_choice(why, fit_name, score_fit_names, &fit) ||
        !check_choice(why, mode_name, state_score_modes, &mode))
        return false;
    screen->has_used_score = !undrawn;
    screen->switches.score = undrawn;
    screen->score.mode = mode;
    screen->score.fit = fit;
    screen->score.blinks_colon = blinks_colon;
    screen->score.since_ms = screen->score.scroll_since_ms = clock_now_ms();
    stack_set_has_score(&screen->sharing->stack, screen, is_shown);
    size_t count = json_array_size(digits);
    screen->score.scroll_length = fit == SCORE_SCROLL ? (int)count : 0;
    for (size_t i = 0; i < count; i++)
        if (!parse_digit(why, json_array_get(digits, i), &screen->score.digits[count - 1 - i]))
            return false;
    return true;
}

static bool parse_rotation(struct complaint *why, json_t *rotate, struct screen *screen)
{
    json_int_t ms;
    if (!check_shape(why, rotate, "I", &ms))
        return false;
    if (!rotation_is_valid(ms))
        return complain(why, "rotate_ms must be 0, or from %d to %d", PROTOCOL_MIN_ROTATE_MS,
                        SCREEN_LONGEST_MS);
    screen->rotate_ms = (uint32_t)ms;
    screen->has_own_rotate = true;
    return true;
}

/* A screen gets the time from now until its end, less the time that the clock is behind. If
 * nothing is left, it is closed. */
static void resume_expiry(struct screen *screen, int64_t end_wall_ms, int64_t clock_behind_ms)
{
    int64_t now_ms = (int64_t)clock_now_ms();
    int64_t now_wall_ms = now_ms + clock_wall_lead_ms() + clock_behind_ms;
    if (end_wall_ms <= now_wall_ms) {
        sharing_close(screen);
        return;
    }
    int64_t left_ms = MIN(end_wall_ms - now_wall_ms, SCREEN_LONGEST_MS);
    sharing_set_expiry(screen, (uint32_t)left_ms);
    /* To the millisecond, so that the next save finds the same end as the file has. */
    screen->expires_ms = (uint64_t)(now_ms + left_ms);
}

static bool check_limits(struct complaint *why, struct account *account)
{
    struct room room = account_room(account);
    if (room.screens < 0)
        return complain(why, "a user's screens must be from 0 to %d", ACCOUNT_MAX_SCREENS);
    if (room.glyphs < 0)
        return complain(why, "a user's glyphs must be from 0 to %d", ACCOUNT_MAX_GLYPHS);
    if (room.marquee_cells < 0)
        return complain(why, "a user's moving characters must be from 0 to %d",
                        ACCOUNT_MAX_MARQUEE_CELLS);
    return true;
}

bool state_parse_screen(struct complaint *why, json_t *entry, struct sharing *sharing,
                        int64_t clock_behind_ms)
{
    const char *name, *priority_name;
    json_t *rotate = NULL, *expires = NULL, *lcd = NULL, *score = NULL;
    json_int_t uid, raised = 0;
    int priority;
    if (!check_shape(why, entry, "{ss sI ss s?o s?o s?o s?o s?I}", "name", &name, "uid", &uid,
                     "priority", &priority_name, "rotate_ms", &rotate, "expires_ms", &expires,
                     "lcd", &lcd, "score", &score, "raised", &raised) ||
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
    sharing_set_priority(screen, priority);
    resume_order_restored(screen, (uint64_t)raised);
    screen_begin_drawing(screen);
    json_int_t end_wall_ms = 0;
    if ((rotate && !parse_rotation(why, rotate, screen)) ||
        (expires && !check_shape(why, expires, "I", &end_wall_ms)) ||
        (lcd && !parse_lcd(why, lcd, screen)) || (score && !parse_score(why, score, screen)) ||
        !check_limits(why, account))
        return false;
    if (expires)
        resume_expiry(screen, end_wall_ms, clock_behind_ms);
    return true;
}
