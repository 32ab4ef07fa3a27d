/* lcd.c: the LCD's cursor, window and modes. */
#include "daemon/methods/method.h"

static const char *const directions[] = {"right", "left", NULL};
static const char *const fonts[] = {"5x8", "5x10", NULL};

static json_t *lcd_cursor(struct call *call)
{
    const struct screen *screen = call_screen(call);
    bool underline = param_bool(call, "underline", screen && screen->canvas.mode.underline);
    bool blink = param_bool(call, "blink", screen && screen->canvas.mode.blink);
    if (blink && !underline && call->panel->blink_needs_underline)
        return call_fail(call, RPC_UNSUPPORTED, "%s blinks its cursor only with the underline",
                         call->service->config.wiring.link->noun);
    struct canvas *canvas = &call_change(call, PART_SETTING)->canvas;
    canvas->row = param_int(call, "row", canvas->row);
    canvas->col = param_int(call, "col", canvas->col);
    canvas->mode.underline = underline;
    canvas->mode.blink = blink;
    canvas->mode.secret = param_bool(call, "secret", canvas->mode.secret);
    return json_object();
}

static json_t *lcd_home(struct call *call)
{
    canvas_home(&call_change(call, PART_SETTING)->canvas);
    return json_object();
}

static json_t *lcd_shift(struct call *call)
{
    struct canvas *canvas = &call_change(call, PART_SETTING)->canvas;
    canvas_shift(canvas, param_int(call, "by", 0));
    return json_pack("{si}", "col", canvas->shift);
}

static json_t *lcd_mode(struct call *call)
{
    if (param_choice(call, "font", fonts, 0) && !panel_has_one_line(call->panel))
        return call_fail(call, RPC_UNSUPPORTED,
                         "the 5x10 font needs a panel with one unsplit line");
    if (param_get(call, "backlight") && !call->panel->has_backlight)
        return call_fail(call, RPC_UNSUPPORTED,
                         "the backlight has no pin; see backlight in [pins] of slcdcd.conf(5)");
    struct screen *screen = call_change(call, PART_SWITCH);
    if (param_get(call, "on"))
        screen->switches.lcd = true;
    if (param_get(call, "backlight"))
        screen->switches.backlight = true;
    struct canvas *canvas = &screen->canvas;
    canvas->mode.on = param_bool(call, "on", canvas->mode.on);
    canvas->mode.tall_font = param_choice(call, "font", fonts, canvas->mode.tall_font);
    canvas->backlight = param_bool(call, "backlight", canvas->backlight);
    canvas->leftward = param_choice(call, "direction", directions, canvas->leftward);
    canvas->autoshift = param_bool(call, "autoshift", canvas->autoshift);
    return json_object();
}

static const struct param cursor_params[] = {
    {"row", "the cursor's new position", PARAM_ROW, .max = MAX_ROWS - 1},
    {"col", "the cursor's new position", PARAM_INTEGER, .max = MAX_COLS - 1},
    {"underline", "show the cursor as an underline", PARAM_BOOLEAN},
    {"blink", "show the cursor as a blinking block", PARAM_BOOLEAN},
    {"secret", "report the character at the cursor to clients as an asterisk", PARAM_BOOLEAN},
    {0},
};

static const struct param shift_params[] = {
    {"by", "columns; a positive number moves the text to the left", PARAM_INTEGER, .required = true,
     .min = -MAX_COLS, .max = MAX_COLS},
    {0},
};

static const struct param mode_params[] = {
    {"on", "whether the LCD shows its text", PARAM_BOOLEAN},
    {"backlight", "whether the backlight is lit", PARAM_BOOLEAN},
    {"direction", "where writing moves the cursor", PARAM_CHOICE, .choices = directions},
    {"autoshift", "whether writing moves the window with the cursor", PARAM_BOOLEAN},
    {"font", "the size of a cell, in pixels", PARAM_CHOICE, .choices = fonts},
    {0},
};

const struct method lcd_methods[] = {
    {"lcd.cursor", "Move, show or hide the cursor", lcd_cursor, cursor_params},
    {"lcd.home", "Move the cursor to the top left, and reset the shift", lcd_home},
    {"lcd.shift", "Move the window along the 40-column rows", lcd_shift, shift_params},
    {"lcd.mode", "Change the given modes, and keep the others", lcd_mode, mode_params},
    {0},
};
