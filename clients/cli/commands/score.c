/* score.c: commands for the score display. */
#include "clients/cli/commands/commands.h"

#include "clients/cli/arguments.h"
#include "clients/cli/drawing.h"
#include "clients/cli/input/encoding.h"
#include "lib/base/fatal.h"

#include <regex.h>
#include <stdlib.h>
#include <string.h>

#define SCORE_USAGE "[NUMBER|on|off|blink|spin|clear]"

/* The range is the daemon's to check, as it depends on the display. */
static bool read_whole(const char *text, long long *number)
{
    char *end;
    *number = strtoll(text, &end, 10);
    return end != text && !*end;
}

/* Such as -7.5 or 12:30. */
static bool is_decimal_or_time(const char *text)
{
    regex_t pattern;
    if (regcomp(&pattern, "^-?([0-9]+(:[0-9]+)*|([0-9]+(:[0-9]+)*)?\\.[0-9]+)$",
                REG_EXTENDED | REG_NOSUB) != 0)
        fatal("out of memory");
    bool matches = regexec(&pattern, text, 0, NULL, 0) == 0;
    regfree(&pattern);
    return matches;
}

static int draw_text(struct cli *cli, json_t *lines, json_t **result)
{
    return try_value(cli, "score.text", json_pack("{ss}", "text", value_text(lines)), result);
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
    long long points;
    if (read_whole(text, &points) && points >= 0)
        return try_value(cli, "score.set", json_pack("{sI}", "value", (json_int_t)points), result);
    if (is_decimal_or_time(text))
        return draw_text(cli, lines, result);
    return reject_value(cli, text,
                        "without --text, the score must be a whole number, one such as -7.5 or "
                        "12:30, or on, off, blink, spin or clear");
}

static int run_add(struct cli *cli, const char *amount)
{
    if (cli->arg_count || cli->options[OPT_FOLLOW] || cli->options[OPT_TEXT])
        die(cli, EXIT_USAGE, "--add N goes with no other value, and not with --follow or --text");
    long long points;
    if (!read_whole(amount, &points))
        return reject_value(cli, amount, "--add must be a whole number");
    return cli_draw(cli, "score.add", json_pack("{sI}", "value", (json_int_t)points));
}

static int run_score(struct cli *cli)
{
    if (cli->options[OPT_ADD])
        return run_add(cli, cli->options[OPT_ADD]);
    /* The blanks in an argument are meant: they place the text. */
    if (cli->options[OPT_TEXT] && cli->arg_count && !cli->options[OPT_FOLLOW])
        return cli_draw(cli, "score.text",
                        json_pack("{so}", "text", decode_argument(cli, cli->args[0])));
    return draw_value(cli, "score " SCORE_USAGE, cli->options[OPT_TEXT] ? draw_text : draw_score);
}

static int run_digit(struct cli *cli)
{
    int position = parse_integer(cli, "the position", cli->args[0]);
    return cli_draw(
        cli, "score.digit",
        json_pack("{si so}", "position", position, "value", decode_argument(cli, cli->args[1])));
}

const struct command score_commands[] = {
    {"score", SCORE_USAGE, "show a number, given or piped in; or switch the digits", run_score, 0,
     1, DRAWS | TAKES(ADD) | TAKES(TEXT) | TAKES(FOLLOW)},
    {"digit", "POSITION CHAR", "change one digit of the score; 0 is the units", run_digit, 2, 2,
     DRAWS},
    {0},
};
