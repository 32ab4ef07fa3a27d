/* lcd.c: commands for the LCD's cursor, window and modes, and for the light of the whole display.
 */
#include "clients/cli/commands/commands.h"

#include "clients/cli/arguments.h"
#include "clients/cli/drawing.h"

#include <stdlib.h>
#include <string.h>

#define CURSOR_STYLES "off|underline|blink|both"

static int run_cursor(struct cli *cli)
{
    json_t *params = params_of(cli, PLACE);
    if (cli->arg_count) {
        int style = parse_word(cli, "the cursor", cli->args[0], CURSOR_STYLES);
        json_object_update_new(params,
                               json_pack("{sb sb}", "underline", style & 1, "blink", style & 2));
    }
    return cli_draw(cli, "lcd.cursor", params);
}

static int run_home(struct cli *cli)
{
    return cli_draw(cli, "lcd.home", NULL);
}

static int run_shift(struct cli *cli)
{
    int sign = parse_word(cli, "the direction", cli->args[0], "left|right") ? -1 : 1;
    long cols = cli->arg_count > 1 ? parse_integer(cli, "the distance", cli->args[1]) : 1;
    return cli_draw(cli, "lcd.shift", json_pack("{sI}", "by", (json_int_t)sign * cols));
}

static int set_switch(struct cli *cli, const char *mode)
{
    bool on = !parse_word(cli, "the argument", cli->args[0], "on|off");
    return cli_draw(cli, "lcd.mode", json_pack("{sb}", mode, on));
}

static int set_choice(struct cli *cli, const char *mode, const char *words)
{
    parse_word(cli, "the argument", cli->args[0], words);
    return cli_draw(cli, "lcd.mode", json_pack("{ss}", mode, cli->args[0]));
}

static int run_display(struct cli *cli)
{
    return set_switch(cli, "on");
}

static int run_backlight(struct cli *cli)
{
    return set_switch(cli, "backlight");
}

static int run_autoshift(struct cli *cli)
{
    return set_switch(cli, "autoshift");
}

static int run_direction(struct cli *cli)
{
    return set_choice(cli, "direction", "right|left");
}

static int run_font(struct cli *cli)
{
    return set_choice(cli, "font", "5x8|5x10");
}

/* Calls a method that concerns no screen. With --wait, it returns once the display shows that. */
static json_t *change_display(struct cli *cli, const char *method, json_t *params)
{
    json_t *result = cli_call(cli, method, params);
    if (cli->options[OPT_WAIT])
        wait_until_shown(cli);
    return result;
}

static int run_sleep(struct cli *cli)
{
    json_t *result = change_display(cli, "display.sleep", NULL);
    if (json_is_true(json_object_get(result, "lcd_stays_lit")))
        warn_user("warning: only the digits go dark, because the backlight has no pin; see "
                  "backlight in [pins] of slcdcd.conf(5)");
    return report_result(cli, result, NULL);
}

static int run_wake(struct cli *cli)
{
    const char *time = cli->options[OPT_FOR];
    json_t *params = time ? json_pack("{sf}", "for", parse_expiry_s(cli, time)) : NULL;
    return report_result(cli, change_display(cli, "display.wake", params), NULL);
}

static int run_brightness(struct cli *cli)
{
    char *end;
    long percent = strtol(cli->args[0], &end, 10);
    if (end == cli->args[0] || (*end && strcmp(end, "%") != 0) || percent < 0 || percent > 100)
        die(cli, EXIT_USAGE, "the brightness must be a percentage from 0 to 100, not \"%s\"",
            cli->args[0]);
    json_t *params = json_pack("{si}", "percent", (int)percent);
    return report_result(cli, change_display(cli, "display.brightness", params), NULL);
}

const struct command lcd_commands[] = {
    {"cursor", "[" CURSOR_STYLES "]", "show the cursor; --row and --col move it", run_cursor, 0, 1,
     DRAWS | PLACE},
    {"home", "", "move the cursor to the top left, and undo any shift", run_home, 0, 0, DRAWS},
    {"shift", "left|right [N]", "slide the text sideways by N columns", run_shift, 1, 2, DRAWS},
    {"direction", "right|left", "choose which way the cursor moves as text is written",
     run_direction, 1, 1, DRAWS},
    {"autoshift", "on|off", "slide the text one column for each new character", run_autoshift, 1, 1,
     DRAWS},
    {"display", "on|off", "show or hide one screen's text; see also sleep", run_display, 1, 1,
     DRAWS},
    {"backlight", "on|off", "switch the backlight for one screen; see also sleep", run_backlight, 1,
     1, DRAWS},
    {"font", "5x8|5x10", "choose the font of a one-row LCD", run_font, 1, 1, DRAWS},
    {"sleep", "", "darken the whole display until the wake command", run_sleep, 0, 0, TAKES(WAIT)},
    {"wake", "", "wake the display; with --for, only for that time", run_wake, 0, 0,
     TAKES(WAIT) | TAKES(FOR)},
    {"brightness", "PERCENT", "set the brightness of the score display", run_brightness, 1, 1,
     TAKES(WAIT)},
    {0},
};
