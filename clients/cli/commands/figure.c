/* figure.c: commands that draw bars, big digits and glyphs. */
#include "clients/cli/commands/commands.h"

#include "clients/cli/arguments.h"
#include "clients/cli/drawing.h"
#include "clients/cli/input/encoding.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LARGEST_VALUE 1e15 /* that lcd.bar takes */

/* Moves `*text` past a number and the blanks after it. */
static bool take_number(const char **text, double *number)
{
    char *end;
    *number = strtod(*text, &end);
    bool is_number = end != *text && isfinite(*number);
    *text = end + strspn(end, " ");
    return is_number;
}

/* Reads 80, 80% or 3/4. Only the last two say what is `full`. */
static bool read_share(const char *text, double *value, double *full)
{
    if (!take_number(&text, value))
        return false;
    if (*text == '%') {
        *full = 100;
        text++;
    } else if (*text == '/') {
        text++;
        if (!take_number(&text, full) || *full <= 0)
            return false;
    }
    return !*text;
}

/* Reads a progress line, such as rsync's, if exactly one of its words is a percentage. */
static bool read_progress(const char *line, double *value, double *full)
{
    int count = 0;
    for (const char *word = line; *word; word += strspn(word, " \t")) {
        size_t length = strcspn(word, " \t");
        const char *rest = word;
        double number;
        if (take_number(&rest, &number) && *rest == '%' && rest == word + length - 1) {
            *value = number;
            count++;
        }
        word += length;
    }
    *full = 100;
    return count == 1;
}

static int draw_bar(struct cli *cli, json_t *lines, json_t **result)
{
    const char *text = value_text(lines);
    double value, full = 0;
    if (!read_share(text, &value, &full) &&
        !(cli->options[OPT_FOLLOW] && read_progress(text, &value, &full)))
        return reject_value(cli, text, "the value must be a number such as 2.5, 80% or 3/4");
    if (fabs(value) > LARGEST_VALUE || full > LARGEST_VALUE)
        return reject_value(cli, text, "the value must be a number from -1e15 to 1e15");
    json_t *params = params_of(cli, PLACE | TAKES(MAX) | TAKES(LENGTH));
    json_object_update_new(params, json_pack("{sf ss}", "value", value, "direction",
                                             cli->options[OPT_UP] ? "up" : "right"));
    if (full > 0)
        json_object_set_new(params, "max", json_real(full));
    return try_drawing(cli, "lcd.bar", params, result);
}

static int run_bar(struct cli *cli)
{
    return draw_value(cli, "bar [VALUE]", draw_bar);
}

static int run_big(struct cli *cli)
{
    json_t *params = params_of(cli, PLACE | TAKES(ALIGN) | TAKES(HEIGHT));
    json_object_set_new(params, "text", decode_text(cli, cli->args[0]));
    if (cli->options[OPT_BLINK_COLON])
        json_object_set_new(params, "blink_colon", json_true());
    return cli_draw(cli, "lcd.big", params);
}

/* A row of a glyph is a number if it reads as one, and a string of pixels otherwise. Exactly five
 * characters of 0 and 1 are binary, even without 0b. */
static json_t *glyph_row(struct cli *cli, const char *text)
{
    const char *digits = text;
    int base = 10;
    if (strncmp(text, "0b", 2) == 0) {
        digits += 2;
        base = 2;
    } else if (strncmp(text, "0x", 2) == 0) {
        base = 16;
    } else if (strlen(text) == 5 && strspn(text, "01") == 5) {
        base = 2;
    }
    char *end;
    long bits = strtol(digits, &end, base);
    if (end == digits || *end)
        return decode_argument(cli, text);
    return json_integer(bits);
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
        die(cli, EXIT_USAGE,
            "--fallback goes with the glyph's pixels; give the pixels too, or leave out "
            "--fallback");
    if (defines && !cli->options[OPT_ROW] && !cli->options[OPT_COL] && !cli->options[OPT_AT_CURSOR])
        return cli_draw(cli, "glyph.define", glyph_definition(cli));

    json_t *place = params_of(cli, PLACE);
    if (defines) {
        /* Writing nothing tests the place, so that a wrong one leaves the glyph as it was. */
        json_t *nothing = json_copy(place), *definition = glyph_definition(cli);
        json_object_set_new(nothing, "text", json_string(""));
        int error = try_drawing(cli, "lcd.write", nothing, NULL);
        if (!error)
            error = try_drawing(cli, "glyph.define", definition, NULL);
        if (error)
            die_of(cli, error);
    }
    json_object_set_new(place, "text",
                        json_pack("[{so}]", "glyph", decode_argument(cli, cli->args[0])));
    return cli_draw(cli, "lcd.write", place);
}

const struct command figure_commands[] = {
    {"bar", "[VALUE]", "draw a bar for a value such as 80, 80% or 3/4", run_bar, 0, 1,
     DRAWS | PLACE | TAKES(MAX) | TAKES(LENGTH) | TAKES(UP) | TAKES(FOLLOW)},
    {"big", "DIGITS", "draw big digits, such as 12:30", run_big, 1, 1,
     DRAWS | PLACE | TAKES(ALIGN) | TAKES(HEIGHT) | TAKES(BLINK_COLON)},
    {"glyph", "NAME [PIXELS]...", "define a custom character, draw it, or both", run_glyph, 1,
     ANY_NUMBER, DRAWS | PLACE | TAKES(AT_CURSOR) | TAKES(FALLBACK)},
    {0},
};
