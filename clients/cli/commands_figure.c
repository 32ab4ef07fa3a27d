#include "clients/cli/commands_figure.h"

#include "clients/cli/arguments.h"
#include "clients/cli/calls.h"
#include "clients/cli/drawing.h"
#include "clients/cli/encoding.h"
#include "clients/cli/output.h"

#include <stdlib.h>
#include <string.h>

static int run_bar(struct cli *cli)
{
    double value = parse_number(cli, "the value", cli->args[0]);
    json_t *params = params_of(cli, PLACE | TAKES(MAX) | TAKES(LENGTH));
    json_object_update_new(params, json_pack("{sf ss}", "value", value, "direction",
                                             cli->options[OPT_UP] ? "up" : "right"));
    return cli_draw(cli, "lcd.bar", params);
}

static int run_big(struct cli *cli)
{
    json_t *params = params_of(cli, PLACE | TAKES(ALIGN) | TAKES(HEIGHT));
    json_object_set_new(params, "text", decode_argument(cli, cli->args[0]));
    return cli_draw(cli, "lcd.big", params);
}

/* A row of a glyph is a number if it reads as one, and five bits are binary. */
static json_t *glyph_row(struct cli *cli, const char *text)
{
    const char *digits = strncmp(text, "0b", 2) == 0 ? text + 2 : text;
    bool is_binary = digits != text || (strlen(text) == 5 && strspn(text, "01") == 5);
    char *end;
    long bits = strtol(digits, &end, is_binary ? 2 : strncmp(text, "0x", 2) == 0 ? 16 : 10);
    return end != digits && !*end ? json_integer(bits) : decode_argument(cli, text);
}

static json_t *glyph_definition(struct cli *cli)
{
    json_t *rows = json_array();
    for (int i = 1; i < cli->arg_count; i++)
        json_array_append_new(rows, glyph_row(cli, cli->args[i]));
    const char *fallback = cli->options[OPT_FALLBACK];
    return json_pack("{so so so*}", "name", decode_argument(cli, cli->args[0]), "rows", rows,
                     "fallback", fallback ? decode_argument(cli, fallback) : NULL);
}

static int run_glyph(struct cli *cli)
{
    bool defines = cli->arg_count > 1;
    if (!defines && cli->options[OPT_FALLBACK])
        die(cli, EXIT_USAGE, "--fallback goes with the glyph's pixels");
    if (defines && !cli->options[OPT_ROW] && !cli->options[OPT_COL] && !cli->options[OPT_AT_CURSOR])
        return cli_draw(cli, "glyph.define", glyph_definition(cli));

    json_t *place = params_of(cli, PLACE);
    if (defines) {
        /* Writing nothing tries the place, so that a wrong one leaves the glyph as it was. */
        json_object_set_new(place, "text", json_string(""));
        json_decref(cli_call(cli, "lcd.write", json_incref(place)));
        json_decref(cli_call(cli, "glyph.define", glyph_definition(cli)));
    }
    json_object_set_new(place, "text",
                        json_pack("[{so}]", "glyph", decode_argument(cli, cli->args[0])));
    return cli_draw(cli, "lcd.write", place);
}

const struct command figure_commands[] = {
    {"bar", "VALUE", "draw a bar for a value from 0 to 100", run_bar, 1, 1,
     DRAWS | PLACE | TAKES(MAX) | TAKES(LENGTH) | TAKES(UP)},
    {"big", "DIGITS", "draw big digits, such as 12:30", run_big, 1, 1,
     DRAWS | PLACE | TAKES(ALIGN) | TAKES(HEIGHT)},
    {"glyph", "NAME [PIXELS]...", "define a glyph by rows such as .###., place it, or both",
     run_glyph, 1, ANY_NUMBER, DRAWS | PLACE | TAKES(AT_CURSOR) | TAKES(FALLBACK)},
    {0},
};
