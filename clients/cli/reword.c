/* reword.c: the daemon's complaint about a parameter, in the words of the command line. */
#include "clients/cli/cli.h"

#include "lib/base/json_fields.h"
#include "protocol/protocol.h"

#include <string.h>

/* What to call a parameter. The first matching row is used; a row with an option matches only if
 * that option was given. Any other parameter is called "--NAME" or "the NAME". */
static const struct {
    const char *command, *param, *option, *words;
} subjects[] = {
    {"glyph", "name", NULL, "the name"},   {"glyph", "rows", NULL, "the pixels"},
    {"glyph", "text", NULL, "the text"},   {"digit", "value", NULL, "the digit"},
    {"row", "row", NULL, "the row"},       {"score", "value", "add", "the amount"},
    {"score", "value", NULL, "the score"}, {"shift", "by", NULL, "the distance"},
    {NULL, "name", "screen", "--screen"},  {NULL, "expire", "for", "--for"},
    {NULL, "lines", NULL, "the text"},     {"score", "text", NULL, "the score"},
};

static const struct {
    const char *json, *plain;
} phrases[] = {
    {"an integer", "a whole number"},
    {"must be a string of ", "must have "},
    {"strings of five", "rows of five"},
    {"must hold strings of ", "must each have "},
    {"\"col\"", "--col"},
    {"\"row\"", "--row"},
    {"\"width\"", "--width"},
    {"\"text\"", "one row of text"},
    {"\"lines\"", "several rows"},
};

static const char *given(const struct cli *cli, const char *option)
{
    enum option_id id = option_named(option, strlen(option));
    return id == OPTION_COUNT ? NULL : cli->options[id];
}

static void write_subject(FILE *out, const struct cli *cli, const char *param)
{
    for (size_t i = 0; i < sizeof subjects / sizeof *subjects; i++)
        if (strcmp(subjects[i].param, param) == 0 &&
            (!subjects[i].command || strcmp(subjects[i].command, cli->command_name) == 0) &&
            (!subjects[i].option || given(cli, subjects[i].option))) {
            fputs(subjects[i].words, out);
            return;
        }
    fprintf(out, "%s%s", given(cli, param) ? "--" : "the ", param);
}

/* Returns how much of `text` it has used. */
static size_t write_phrase(FILE *out, const char *text)
{
    for (size_t i = 0; i < sizeof phrases / sizeof *phrases; i++)
        if (strncmp(text, phrases[i].json, strlen(phrases[i].json)) == 0) {
            fputs(phrases[i].plain, out);
            return strlen(phrases[i].json);
        }
    fputc(*text, out);
    return 1;
}

/* The daemon's message names the parameter in quotes. Returns what follows that name, or NULL if
 * the error is not about a parameter. */
static const char *complaint_about(const char *param, const char *message)
{
    char quoted[96];
    snprintf(quoted, sizeof quoted, "\"%s\"", param);
    const char *name = *param ? strstr(message, quoted) : NULL;
    return name ? name + strlen(quoted) : NULL;
}

void reword_error(const struct cli *cli, char *out, size_t size)
{
    char param[PROTOCOL_MAX_NAME + 1];
    json_t *data = json_loads(slcdc_error_data(cli->slcdc), 0, NULL);
    snprintf(param, sizeof param, "%s", string_at(data, "param"));
    json_decref(data);
    const char *message = slcdc_error(cli->slcdc);
    const char *complaint = complaint_about(param, message);
    FILE *stream = NULL;
    if (complaint && strcmp(cli->command_name, "call") != 0)
        stream = fmemopen(out, size, "w");
    if (!stream) {
        snprintf(out, size, "%s", message);
        return;
    }
    write_subject(stream, cli, param);
    for (const char *rest = complaint; *rest;)
        rest += write_phrase(stream, rest);
    if (given(cli, param) && strncmp(complaint, " must be", strlen(" must be")) == 0)
        fprintf(stream, ", not \"%s\"", given(cli, param));
    fclose(stream);
    out[size - 1] = '\0';
}
