/* arguments.h: from the words of the command line to values. */
#pragma once

#include "clients/cli/cli.h"

/* The parsers die with a message that calls the text `what`. */
int parse_integer(struct cli *cli, const char *what, const char *text);
double parse_number(struct cli *cli, const char *what, const char *text);
int parse_duration_ms(struct cli *cli, const char *what, const char *text);
/* Returns the index of `text` in `words`, which are joined by |. */
int parse_word(struct cli *cli, const char *what, const char *text, const char *words);

/* The values of --for, --rotate and --priority, as the daemon takes them. */
double parse_expiry_s(struct cli *cli, const char *text);
double parse_rotation_s(struct cli *cli, const char *text);
json_t *parse_priority(struct cli *cli, const char *text);

/* The parameters that stand for the options given, out of those in `options`. */
json_t *params_of(struct cli *cli, option_set options);
