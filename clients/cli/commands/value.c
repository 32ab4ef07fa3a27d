/* value.c: commands that show one value, from their argument or from standard input. */
#include "clients/cli/commands/commands.h"

#include "clients/cli/drawing.h"
#include "clients/cli/input/line_reader.h"

#include <string.h>
#include <unistd.h>
#include <utf8proc.h>

static bool is_blank(int32_t point)
{
    utf8proc_category_t category = utf8proc_category(point);
    return category == UTF8PROC_CATEGORY_ZS || category == UTF8PROC_CATEGORY_CC ||
           category == UTF8PROC_CATEGORY_CF;
}

static const char *trim(json_t *line)
{
    const char *text = json_string_value(line), *start = NULL, *end = NULL;
    for (int32_t point; *text;) {
        const char *next = text + utf8proc_iterate((const uint8_t *)text, -1, &point);
        if (!is_blank(point)) {
            start = start ? start : text;
            end = next;
        }
        text = next;
    }
    json_t *trimmed = start ? json_stringn(start, (size_t)(end - start)) : json_string("");
    json_string_set(line, json_string_value(trimmed));
    json_decref(trimmed);
    return json_string_value(line);
}

const char *value_text(json_t *lines)
{
    return trim(json_array_get(lines, 0));
}

int draw_value(struct cli *cli, const char *usage, draw_lines_fn *draw)
{
    if (cli->options[OPT_FOLLOW])
        return follow_input(cli, FOLLOW_VALUE, draw);
    json_t *lines = cli->arg_count || !isatty(STDIN_FILENO) ? gather_lines(cli) : json_array();
    for (size_t i = json_array_size(lines); i--;)
        if (!*trim(json_array_get(lines, i)))
            json_array_remove(lines, i);
    if (!json_array_size(lines))
        die(cli, EXIT_USAGE, "no value given or piped in; usage: slcdc-client %s", usage);
    if (json_array_size(lines) > 1)
        die(cli, EXIT_USAGE,
            "standard input has %zu lines, not one value; --follow shows each in turn",
            json_array_size(lines));
    json_t *result = NULL;
    int error = draw(cli, lines, &result);
    json_decref(lines);
    if (error)
        die_of(cli, error);
    return finish_drawing(cli, result);
}

void warn_of_value(struct cli *cli, const char *complaint, const char *outcome)
{
    if (!cli->has_warned_of_values)
        warn_user("warning: %s; %s", complaint, outcome);
    cli->has_warned_of_values = true;
}

static int skip_line(struct cli *cli, const char *complaint)
{
    warn_of_value(cli, complaint, "such lines are skipped");
    return 0;
}

int reject_value(struct cli *cli, const char *text, const char *rule)
{
    if (!*text && cli->options[OPT_FOLLOW])
        return 0;
    char complaint[256];
    if (strchr(text, ',') && !text[strspn(text, "0123456789,.+-%/ ")])
        snprintf(complaint, sizeof complaint,
                 "\"%.40s\" is ambiguous: a comma may mark thousands or decimals; write a number "
                 "like 1230 or 1.23, as programs do under LC_ALL=C",
                 text);
    else
        snprintf(complaint, sizeof complaint, "%s, not \"%.80s\"", rule, text);
    if (!cli->options[OPT_FOLLOW])
        die(cli, EXIT_USAGE, "%s", complaint);
    return skip_line(cli, complaint);
}

int try_value(struct cli *cli, const char *method, json_t *params, json_t **result)
{
    int error = try_drawing(cli, method, params, result);
    if (error != SLCDC_E_PARAMS || !cli->options[OPT_FOLLOW])
        return error;
    char complaint[256];
    reword_error(cli, complaint, sizeof complaint);
    return skip_line(cli, complaint);
}
