#include "clients/cli/arguments.h"

#include "clients/cli/input/encoding.h"
#include "lib/base/duration.h"
#include "protocol/protocol.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

int parse_integer(struct cli *cli, const char *what, const char *text)
{
    char *end;
    long value = strtol(text, &end, 10);
    if (end == text || *end)
        die(cli, EXIT_USAGE, "%s must be a whole number, not \"%s\"", what, text);
    return (int)MAX(INT_MIN, MIN(value, INT_MAX));
}

double parse_number(struct cli *cli, const char *what, const char *text)
{
    char *end;
    double value = strtod(text, &end);
    if (end == text || *end || !isfinite(value))
        die(cli, EXIT_USAGE, "%s must be a number such as 2.5, not \"%s\"", what, text);
    return value;
}

int parse_duration_ms(struct cli *cli, const char *what, const char *text)
{
    double ms;
    if (!duration_parse_ms(text, "s", &ms) || ms < 1)
        die(cli, EXIT_USAGE, "%s must be a time such as 3s, 500ms or 2m, not \"%s\"", what, text);
    return ms < INT_MAX / 2.0 ? (int)ms : INT_MAX / 2;
}

int parse_word(struct cli *cli, const char *what, const char *text, const char *words)
{
    int index = 0;
    for (const char *word = words; *word; word += *word == '|', index++) {
        size_t length = strcspn(word, "|");
        if (strlen(text) == length && strncmp(word, text, length) == 0)
            return index;
        word += length;
    }
    die(cli, EXIT_USAGE, "%s must be %s, not \"%s\"", what, words, text);
}

/* The limit is checked here, so that a wrong time is refused before anything is drawn. */
double parse_expiry_s(struct cli *cli, const char *text)
{
    double seconds = parse_duration_ms(cli, "--for", text) / 1000.0;
    if (seconds > PROTOCOL_MAX_SECONDS)
        die(cli, EXIT_USAGE, "--for must be %dh at most", PROTOCOL_MAX_SECONDS / 3600);
    return seconds;
}

double parse_rotation_s(struct cli *cli, const char *text)
{
    double ms;
    bool is_time = duration_parse_ms(text, "s", &ms);
    if (is_time && ms == 0)
        return 0;
    if (!is_time || ms < PROTOCOL_MIN_ROTATE_MS || ms > PROTOCOL_MAX_SECONDS * 1000.0)
        die(cli, EXIT_USAGE, "--rotate must be 0, or a time from %gs to %dh, not \"%s\"",
            PROTOCOL_MIN_ROTATE_MS / 1000.0, PROTOCOL_MAX_SECONDS / 3600, text);
    return ms / 1000;
}

json_t *parse_priority(struct cli *cli, const char *text)
{
    parse_word(cli, "the priority", text, "background|normal|foreground|alert");
    return json_string(text);
}

static json_t *param_of(struct cli *cli, enum option_id option)
{
    const char *text = cli->options[option];
    char typed[32];
    snprintf(typed, sizeof typed, "--%s", option_table[option].name);
    if (option == OPT_ALIGN && strcmp(text, "centre") == 0)
        return json_string("center");
    if (option == OPT_ALIGN)
        return decode_argument(cli, text);
    if (option == OPT_SPEED || option == OPT_MAX)
        return json_real(parse_number(cli, typed, text));
    return json_integer(parse_integer(cli, typed, text));
}

json_t *params_of(struct cli *cli, option_set options)
{
    json_t *params = json_object();
    for (enum option_id option = 0; option < OPTION_COUNT; option++)
        if (cli->options[option] && (options >> option & 1))
            json_object_set_new(params, option_table[option].name, param_of(cli, option));
    return params;
}
