#include "clients/cli/cli.h"

#include "clients/call_json.h"
#include "lib/base/controls.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

__attribute__((format(printf, 2, 0))) static void say(char *line, const char *format, va_list args)
{
    vsnprintf(line, MESSAGE_SIZE, format, args);
    replace_controls(line);
    fprintf(stderr, "slcdc-client: %s\n", line);
}

void warn_user(const char *format, ...)
{
    char line[MESSAGE_SIZE];
    va_list args;
    va_start(args, format);
    say(line, format, args);
    va_end(args);
}

/* Jansson escapes the characters below the space itself, so any that remain are indentation. */
void print_json(const json_t *value, size_t flags)
{
    char *text = json_dumps(value, flags);
    for (size_t at = 0, size = text ? strlen(text) : 0; at < size;) {
        int32_t point;
        size_t used = unprintable_size(text + at, size - at, &point);
        if (used && point > ' ') {
            printf("\\u%04X", (unsigned)point);
            at += used;
        } else {
            putchar(text[at++]);
        }
    }
    putchar('\n');
    free(text);
}

json_t *message_to_json(const char *line)
{
    json_t *text = json_string(line);
    if (text)
        return text;
    char ascii[MESSAGE_SIZE];
    snprintf(ascii, sizeof ascii, "%s", line);
    for (char *byte = ascii; *byte; byte++)
        if (*byte & 0x80)
            *byte = '?';
    return json_string(ascii);
}

void end_run(struct cli *cli, enum exit_code code, const char *line)
{
    if (cli->options[OPT_JSON])
        print_json(
            json_pack("{s{si so?}}", "error", "exit", code, "message", message_to_json(line)),
            JSON_COMPACT);
    if (cli->screen.is_new && code != EXIT_NO_DAEMON)
        slcdc_call(cli->slcdc, "screen.set", "{\"persist\": false}", NULL);
    fflush(stdout);
    _Exit(code);
}

void die(struct cli *cli, enum exit_code code, const char *format, ...)
{
    char line[MESSAGE_SIZE];
    va_list args;
    va_start(args, format);
    say(line, format, args);
    va_end(args);
    end_run(cli, code, line);
}

void die_of(struct cli *cli, int error)
{
    enum exit_code code = EXIT_REFUSED;
    if (error == SLCDC_E_UNREACHABLE || error == SLCDC_E_TIMEOUT)
        code = EXIT_NO_DAEMON;
    else if (error == SLCDC_E_ARGUMENT || error == SLCDC_E_PARAMS)
        code = EXIT_USAGE;
    else if (error == SLCDC_E_DEVICE_AWAY)
        code = EXIT_NOT_SHOWN;

    /* A program that reads --json gets the daemon's own words. */
    char line[MESSAGE_SIZE];
    reword_error(cli, line, sizeof line);
    warn_user("%s", line);
    snprintf(line, sizeof line, "%s", slcdc_error(cli->slcdc));
    replace_controls(line);
    end_run(cli, code, line);
}

int report_result(struct cli *cli, json_t *result, void (*print)(const json_t *result))
{
    if (cli->options[OPT_JSON])
        print_json(result, JSON_COMPACT);
    else if (print)
        print(result);
    json_decref(result);
    return EXIT_OK;
}

int cli_try(struct cli *cli, const char *method, json_t *params, json_t **result)
{
    return query_json(cli->slcdc, method, params, result);
}

json_t *cli_call(struct cli *cli, const char *method, json_t *params)
{
    json_t *result = NULL;
    int error = cli_try(cli, method, params, &result);
    if (error)
        die_of(cli, error);
    return result;
}
