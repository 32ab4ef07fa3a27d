#include "clients/cli/commands_text.h"

#include "clients/cli/arguments.h"
#include "clients/cli/calls.h"
#include "clients/cli/drawing.h"
#include "clients/cli/follow.h"
#include "clients/cli/input.h"
#include "clients/cli/output.h"
#include "lib/base/json_fields.h"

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

/* Takes the reference to `lines`. */
static json_t *write_params(struct cli *cli, json_t *lines)
{
    json_t *params = params_of(cli, PLACE | TAKES(ALIGN));
    if (cli->options[OPT_ROW] || cli->options[OPT_COL] || cli->options[OPT_AT_CURSOR]) {
        json_object_set_new(params, "text", styled(cli, join_lines(lines, "\n")));
        return params;
    }
    for (size_t i = 0; i < json_array_size(lines); i++)
        json_array_set_new(lines, i, styled(cli, json_incref(json_array_get(lines, i))));
    json_object_set_new(params, "lines", lines);
    return params;
}

/* A frame has no results, so the write is repeated for its own. */
static int show_recent(struct cli *cli, json_t *lines, json_t **result)
{
    json_t *params = write_params(cli, json_copy(lines));
    int error = 0;
    if (cli->options[OPT_ROW] || cli->options[OPT_COL]) {
        json_t *erase = json_pack("{si so}", "row", 0, "text", json_sprintf("%40s", ""));
        json_object_update_new(erase, params_of(cli, PLACE));
        slcdc_begin(cli->slcdc);
        cli_try(cli, "lcd.write", erase, NULL);
        cli_try(cli, "lcd.write", json_incref(params), NULL);
        error = slcdc_commit(cli->slcdc);
    }
    if (!error)
        error = cli_try(cli, "lcd.write", json_incref(params), result);
    json_decref(params);
    return error;
}

static int follow(struct cli *cli)
{
    if (cli->options[OPT_AT_CURSOR])
        die(cli, EXIT_USAGE, "--follow reads standard input, and takes no text and no --at-cursor");
    json_t *status = cli_call(cli, "daemon.status", NULL);
    size_t rows = (size_t)integer_at(json_object_get(status, "lcd"), "rows");
    json_decref(status);
    return follow_input(cli, cli->options[OPT_ROW] || cli->options[OPT_COL] ? 1 : rows,
                        show_recent);
}

int run_write(struct cli *cli)
{
    if (cli->options[OPT_FOLLOW])
        return follow(cli);
    return cli_draw(cli, "lcd.write", write_params(cli, gather_lines(cli)));
}

static int run_marquee(struct cli *cli)
{
    json_t *params = params_of(cli, PLACE | TAKES(WIDTH) | TAKES(SPEED));
    json_object_set_new(params, "text", styled(cli, join_lines(gather_lines(cli), " ")));
    return cli_draw(cli, "lcd.marquee", params);
}

static int run_clear(struct cli *cli)
{
    return cli_draw(cli, "lcd.clear", NULL);
}

const struct command text_commands[] = {
    {"write", "[ROW]...", "show text: an argument is a row; with none, read standard input",
     run_write, 0, ANY_NUMBER,
     DRAWS | PLACE | TAKES(AT_CURSOR) | TAKES(ALIGN) | TAKES(BLINK) | TAKES(FOLLOW)},
    {"marquee", "[TEXT]...", "scroll text through a row", run_marquee, 0, ANY_NUMBER,
     DRAWS | PLACE | TAKES(WIDTH) | TAKES(SPEED) | TAKES(BLINK)},
    {"clear", "", "erase the text", run_clear, 0, 0, DRAWS},
    {0},
};
