#include "clients/cli/commands_score.h"

#include "clients/cli/arguments.h"
#include "clients/cli/calls.h"
#include "clients/cli/drawing.h"
#include "clients/cli/encoding.h"
#include "clients/cli/output.h"
#include "clients/cli/value.h"

#include <stdlib.h>
#include <string.h>

#define SCORE_USAGE "[NUMBER|on|off|blink|spin|clear]"

enum { HIGHEST_SCORE = 999999 };

static bool read_points(const char *text, long lowest, long *points)
{
    char *end;
    *points = strtol(text, &end, 10);
    return end != text && !*end && *points >= lowest && *points <= HIGHEST_SCORE;
}

static int draw_score(struct cli *cli, json_t *lines, json_t **result)
{
    static const char *const modes[] = {"on", "off", "blink", "spin"};
    const char *text = value_text(lines);
    for (size_t i = 0; i < sizeof modes / sizeof *modes; i++)
        if (strcmp(text, modes[i]) == 0)
            return cli_try(cli, "score.mode", json_pack("{ss}", "mode", modes[i]), result);
    if (strcmp(text, "clear") == 0)
        return cli_try(cli, "score.clear", NULL, result);
    long points;
    if (!read_points(text, 0, &points))
        return reject_value(cli, text,
                            "unless it is on, off, blink, spin or clear, the score must be a "
                            "whole number from 0 to 999999");
    return cli_try(cli, "score.set", json_pack("{si}", "value", (int)points), result);
}

static int run_score(struct cli *cli)
{
    const char *amount = cli->options[OPT_ADD];
    if (!amount)
        return draw_value(cli, "score " SCORE_USAGE, draw_score);
    if (cli->arg_count || cli->options[OPT_FOLLOW])
        die(cli, EXIT_USAGE, "--add N goes with no other value, and not with --follow");
    long points;
    if (!read_points(amount, -HIGHEST_SCORE, &points))
        return reject_value(cli, amount, "--add must be a whole number from -999999 to 999999");
    return cli_draw(cli, "score.add", json_pack("{si}", "value", (int)points));
}

static int run_digit(struct cli *cli)
{
    int position = parse_integer(cli, "the position", cli->args[0]);
    return cli_draw(
        cli, "score.digit",
        json_pack("{si so}", "position", position, "value", decode_argument(cli, cli->args[1])));
}

const struct command score_commands[] = {
    {"score", SCORE_USAGE, "show 0 to 999999, or say how; with no value, read it", run_score, 0, 1,
     DRAWS | TAKES(ADD) | TAKES(FOLLOW)},
    {"digit", "POSITION CHAR", "change one digit of the score; 0 is the units", run_digit, 2, 2,
     DRAWS},
    {0},
};
