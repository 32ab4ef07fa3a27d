/* lcd.c: commands for the LCD's cursor, window and modes. */
#include "clients/cli/commands/commands.h"

#include "clients/cli/arguments.h"
#include "clients/cli/drawing.h"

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

const struct command lcd_commands[] = {
    {"cursor", "[" CURSOR_STYLES "]", "show the cursor; --row and --col move it", run_cursor, 0, 1,
     DRAWS | PLACE},
    {"home", "", "put the cursor at the start, and undo any shift", run_home, 0, 0, DRAWS},
    {"shift", "left|right [N]", "slide the text sideways; a row holds 40 columns", run_shift, 1, 2,
     DRAWS},
    {"direction", "right|left", "choose where writing moves the cursor", run_direction, 1, 1,
     DRAWS},
    {"autoshift", "on|off", "slide the text as it is written", run_autoshift, 1, 1, DRAWS},
    {"display", "on|off", "show or hide the text, which is kept", run_display, 1, 1, DRAWS},
    {"backlight", "on|off", "switch the backlight", run_backlight, 1, 1, DRAWS},
    {"font", "5x8|5x10", "choose the font of a one-line panel", run_font, 1, 1, DRAWS},
    {0},
};
