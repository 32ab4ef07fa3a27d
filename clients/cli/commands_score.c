#include "clients/cli/commands_score.h"

#include "clients/cli/arguments.h"
#include "clients/cli/drawing.h"
#include "clients/cli/encoding.h"

#include <string.h>

static int run_score(struct cli *cli)
{
    static const char *const modes[] = {"on", "off", "blink", "spin"};
    for (size_t i = 0; i < sizeof modes / sizeof *modes; i++)
        if (strcmp(cli->args[0], modes[i]) == 0)
            return cli_draw(cli, "score.mode", json_pack("{ss}", "mode", modes[i]));
    if (strcmp(cli->args[0], "clear") == 0)
        return cli_draw(cli, "score.clear", NULL);
    int value =
        parse_integer(cli, "unless it is on, off, blink, spin or clear, the score", cli->args[0]);
    return cli_draw(cli, "score.set", json_pack("{si}", "value", value));
}

static int run_digit(struct cli *cli)
{
    int position = parse_integer(cli, "the position", cli->args[0]);
    return cli_draw(
        cli, "score.digit",
        json_pack("{si so}", "position", position, "value", decode_argument(cli, cli->args[1])));
}

const struct command score_commands[] = {
    {"score", "NUMBER|on|off|blink|spin|clear", "show a number from 0 to 999999, or say how",
     run_score, 1, 1, DRAWS},
    {"digit", "POSITION CHAR", "change one digit of the score; 0 is the units", run_digit, 2, 2,
     DRAWS},
    {0},
};
