/* text.c: commands that put text on the LCD. */
#include "clients/cli/commands/commands.h"

#include "clients/cli/arguments.h"
#include "clients/cli/drawing.h"
#include "clients/cli/input/follow.h"
#include "clients/cli/input/line_reader.h"
#include "lib/base/json_fields.h"

#include <string.h>

/* Takes the reference to `lines`. */
static json_t *join_lines(json_t *lines, const char *separator)
{
    json_t *text = json_string("");
    for (size_t i = 0; i < json_array_size(lines); i++) {
        json_t *longer = json_sprintf("%s%s%s", json_string_value(text), i ? separator : "",
                                      json_string_value(json_array_get(lines, i)));
        json_decref(text);
        text = longer;
    }
    json_decref(lines);
    return text;
}

/* Takes the reference to `string`. */
static json_t *styled(const struct cli *cli, json_t *string)
{
    return cli->options[OPT_BLINK] ? json_pack("[{so sb}]", "text", string, "blink", true) : string;
}

static const char too_long_to_move[] = "shorten the text";

static const char *advice_for_write(const struct cli *cli)
{
    if (cli->options[OPT_WRAP])
        return too_long_to_move;
    if (cli->options[OPT_WIDTH])
        return "raise --width, or scroll with \"row N TEXT\"";
    return "add --wrap, or scroll with \"row N TEXT\"";
}

static bool is_field(const struct cli *cli)
{
    return cli->options[OPT_WIDTH] || cli->options[OPT_WRAP];
}

/* Takes the reference to `lines`. */
static json_t *write_params(struct cli *cli, json_t *lines)
{
    json_t *params = params_of(cli, PLACE | TAKES(ALIGN) | TAKES(WIDTH));
    if (cli->options[OPT_WRAP])
        json_object_set_new(params, "overflow", json_string("wrap"));
    cli->clipping_advice = advice_for_write(cli);
    if (cli->options[OPT_ROW] || cli->options[OPT_COL] || cli->options[OPT_AT_CURSOR]) {
        json_object_set_new(params, "text", styled(cli, join_lines(lines, "\n")));
        return params;
    }
    for (size_t i = 0; i < json_array_size(lines); i++)
        json_array_set_new(lines, i, styled(cli, json_incref(json_array_get(lines, i))));
    json_object_set_new(params, "lines", lines);
    return params;
}

/* Erases the rest of the row and writes it again, as one picture. */
static int replace_rest_of_row(struct cli *cli, json_t *params)
{
    int error = screen_choose(cli);
    if (error)
        return error;
    json_t *erase = json_pack("{si so}", "row", 0, "text", json_sprintf("%40s", ""));
    json_object_update_new(erase, params_of(cli, PLACE));
    slcdc_begin(cli->slcdc);
    cli_try(cli, "lcd.write", erase, NULL);
    cli_try(cli, "lcd.write", json_incref(params), NULL);
    return slcdc_commit(cli->slcdc);
}

/* A frame has no results, so after one the write is repeated to get its result. */
static int show_recent(struct cli *cli, json_t *lines, json_t **result)
{
    json_t *params = write_params(cli, json_copy(lines));
    int error = 0;
    if (!is_field(cli) && (cli->options[OPT_ROW] || cli->options[OPT_COL]))
        error = replace_rest_of_row(cli, params);
    if (!error)
        error = try_drawing(cli, "lcd.write", json_incref(params), result);
    json_decref(params);
    return error;
}

static int follow(struct cli *cli)
{
    if (cli->options[OPT_AT_CURSOR])
        die(cli, EXIT_USAGE, "--follow cannot be used with --at-cursor");
    bool shows_one = cli->options[OPT_ROW] || cli->options[OPT_COL] || cli->options[OPT_WRAP];
    return follow_input(cli, shows_one ? FOLLOW_LINE : FOLLOW_ROWS, show_recent);
}

int write_message(struct cli *cli)
{
    json_t *lines = gather_lines(cli);
    if (json_array_size(lines) == 1)
        cli->options[OPT_WRAP] = "";
    return cli_draw(cli, "lcd.write", write_params(cli, lines));
}

static int run_write(struct cli *cli)
{
    if (cli->options[OPT_FOLLOW])
        return follow(cli);
    return cli_draw(cli, "lcd.write", write_params(cli, gather_lines(cli)));
}

/* Takes the reference to `lines`. A line feed in an argument must not reach the next row. */
static json_t *row_params(struct cli *cli, json_t *lines)
{
    json_t *joined = join_lines(lines, " "), *text = json_array();
    for (const char *part = json_string_value(joined); *part; part += *part == '\n') {
        size_t length = strcspn(part, "\n");
        json_array_append_new(text, json_stringn(part, length));
        part += length;
    }
    json_decref(joined);
    json_t *params = params_of(cli, PLACE | TAKES(ALIGN) | TAKES(WIDTH));
    json_object_set_new(params, "text", styled(cli, join_lines(text, " ")));
    json_object_set_new(params, "overflow", json_string("scroll"));
    return params;
}

static int show_in_row(struct cli *cli, json_t *lines, json_t **result)
{
    return try_drawing(cli, "lcd.write", row_params(cli, json_incref(lines)), result);
}

static int run_row(struct cli *cli)
{
    parse_integer(cli, "the row", cli->args[0]);
    cli->options[OPT_ROW] = *cli->args++;
    cli->arg_count--;
    cli->clipping_advice = too_long_to_move;
    if (cli->options[OPT_FOLLOW])
        return follow_input(cli, FOLLOW_LINE, show_in_row);
    return cli_draw(cli, "lcd.write", row_params(cli, gather_lines(cli)));
}

static int run_marquee(struct cli *cli)
{
    json_t *params = params_of(cli, PLACE | TAKES(WIDTH) | TAKES(SPEED));
    json_object_set_new(params, "text", styled(cli, join_lines(gather_lines(cli), " ")));
    cli->clipping_advice = too_long_to_move;
    return cli_draw(cli, "lcd.marquee", params);
}

static int run_clear(struct cli *cli)
{
    if (cli->options[OPT_ROW])
        return cli_draw(cli, "lcd.write", row_params(cli, json_array()));
    if (cli->options[OPT_COL] || cli->options[OPT_WIDTH])
        die(cli, EXIT_USAGE, "clear takes --col and --width only with --row");
    return cli_draw(cli, "lcd.clear", NULL);
}

const struct command text_commands[] = {
    {"write", "[ROW]...", "show each argument as a row, or show standard input", run_write, 0,
     ANY_NUMBER,
     DRAWS | PLACE | TAKES(AT_CURSOR) | TAKES(ALIGN) | TAKES(BLINK) | TAKES(FOLLOW) | TAKES(WIDTH) |
         TAKES(WRAP)},
    {"row", "N [TEXT]...", "replace row N; text that is too long scrolls", run_row, 1, ANY_NUMBER,
     DRAWS | TAKES(COL) | TAKES(WIDTH) | TAKES(ALIGN) | TAKES(BLINK) | TAKES(FOLLOW)},
    {"marquee", "[TEXT]...", "scroll text through a row", run_marquee, 0, ANY_NUMBER,
     DRAWS | PLACE | TAKES(WIDTH) | TAKES(SPEED) | TAKES(BLINK)},
    {"clear", "", "erase your screen's text, or one row with --row", run_clear, 0, 0,
     DRAWS | PLACE | TAKES(WIDTH)},
    {0},
};
