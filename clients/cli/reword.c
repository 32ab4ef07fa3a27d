#include "clients/cli/reword.h"

#include <string.h>

/* A parameter without a row is called by the option of its name, or else "the NAME". The first
 * row that fits counts; one with an option fits only if that was given. */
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
    {"strings of", "rows of"},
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

void reword(const struct cli *cli, const char *message, char *out, size_t size)
{
    char param[65];
    int complaint_at = 0;
    FILE *stream = NULL;
    if (strcmp(cli->command_name, "call") != 0 &&
        sscanf(message, "Invalid params: \"%64[^\"]\"%n", param, &complaint_at) == 1 &&
        complaint_at)
        stream = fmemopen(out, size, "w");
    if (!stream) {
        snprintf(out, size, "%s", message);
        return;
    }
    const char *complaint = message + complaint_at;
    write_subject(stream, cli, param);
    for (const char *rest = complaint; *rest;)
        rest += write_phrase(stream, rest);
    if (given(cli, param) && strncmp(complaint, " must be", strlen(" must be")) == 0)
        fprintf(stream, ", not \"%s\"", given(cli, param));
    fclose(stream);
    out[size - 1] = '\0';
}
