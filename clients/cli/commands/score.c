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

#define DECIMAL "[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?"
#define TIME "-?[0-9]+(:[0-9]+)+(\\.[0-9]+)?"
#define NOT_FINITE "[-+]?(nan|inf|infinity)"

static bool matches(const char *text, const char *expression)
{
    regex_t pattern;
    if (regcomp(&pattern, expression, REG_EXTENDED | REG_NOSUB | REG_ICASE) != 0)
        fatal("out of memory");
    bool is_match = regexec(&pattern, text, 0, NULL, 0) == 0;
    regfree(&pattern);
    return is_match;
}

/* Takes over `text`. */
static json_t *text_params(struct cli *cli, json_t *text, const char *fit)
{
    json_t *params = json_pack("{so ss}", "text", text, "fit", fit);
    if (cli->options[OPT_BLINK_COLON])
        json_object_set_new(params, "blink_colon", json_true());
    return params;
}

static int draw_text(struct cli *cli, json_t *lines, json_t **result)
{
    json_t *params = text_params(cli, json_string(value_text(lines)), "scroll");
    return try_value(cli, "score.text", params, result);
}

/* Shows what it can of a number that the daemon has refused, which is usually dashes. The user has
 * been warned already. */
static int force_number(struct cli *cli, const char *text, json_t **result)
{
    json_t *params = text_params(cli, json_string(text), "round");
    json_object_set_new(params, "force", json_true());
    int error = try_value(cli, "score.text", params, result);
    json_object_del(*result, "overflow");
    return error;
}

/* Under --follow a number is never passed over, as the one before it would stay and look current.
 */
static int draw_number(struct cli *cli, const char *text, json_t **result)
{
    long long points;
    int error;
    if (read_whole(text, &points) && points >= 0)
        error =
            try_drawing(cli, "score.set", json_pack("{sI}", "value", (json_int_t)points), result);
    else
        error =
            try_drawing(cli, "score.text", text_params(cli, json_string(text), "round"), result);
    if (error != SLCDC_E_PARAMS || !cli->options[OPT_FOLLOW])
        return error;
    char complaint[256];
    reword_error(cli, complaint, sizeof complaint);
    warn_of_value(cli, complaint, "such numbers are rounded or shown as dashes");
    return force_number(cli, text, result);
}

static int draw_score(struct cli *cli, json_t *lines, json_t **result)
{
    static const char *const modes[] = {"on", "off", "blink", "spin"};
    const char *text = value_text(lines);
    for (size_t i = 0; i < sizeof modes / sizeof *modes; i++)
        if (strcmp(text, modes[i]) == 0)
            return try_drawing(cli, "score.mode", json_pack("{ss}", "mode", modes[i]), result);
    if (strcmp(text, "clear") == 0)
        return try_drawing(cli, "score.clear", NULL, result);
    long long points;
    if (read_whole(text, &points) || matches(text, "^(" DECIMAL "|" TIME ")$"))
        return draw_number(cli, text, result);
    if (cli->options[OPT_FOLLOW] && matches(text, "^" NOT_FINITE "$")) {
        warn_of_value(cli, "a reading is infinite or not a number", "it is shown as dashes");
        return force_number(cli, "1e99", result);
    }
    return reject_value(cli, text,
                        "without --text, the score must be a whole number, a value such as -7.5 or "
                        "12:30, or on, off, blink, spin or clear");
}

static int run_add(struct cli *cli, const char *amount)
{
    if (cli->arg_count || cli->options[OPT_FOLLOW] || cli->options[OPT_TEXT])
        die(cli, EXIT_USAGE, "--add N cannot be combined with another value, --follow or --text");
    if (cli->options[OPT_BLINK_COLON])
        die(cli, EXIT_USAGE,
            "--blink-colon cannot be used with --add: a whole number has no colon to blink");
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
                        text_params(cli, decode_argument(cli, cli->args[0]), "scroll"));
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
    {"score", SCORE_USAGE, "show a number, or change how the score is shown", run_score, 0, 1,
     DRAWS | TAKES(ADD) | TAKES(TEXT) | TAKES(BLINK_COLON) | TAKES(FOLLOW)},
    {"digit", "POSITION CHAR", "change one digit of the score; 0 is the rightmost", run_digit, 2, 2,
     DRAWS},
    {0},
};
