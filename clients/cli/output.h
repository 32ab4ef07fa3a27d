/* output.h: results, warnings and fatal errors, for a person or as JSON. */
#pragma once

#include "clients/cli/cli.h"

/* Prints `result` for a person through `print`, or as it is under --json; then frees it. */
int report_result(struct cli *cli, json_t *result, void (*print)(const json_t *result));

/* Both print a line on standard error, without control characters. */
__attribute__((format(printf, 1, 2))) void warn_user(const char *format, ...);
__attribute__((format(printf, 3, 4), noreturn)) void die(struct cli *cli, enum exit_code code,
                                                         const char *format, ...);

/* Ends the program as die() does, but gives the reason only under --json. */
__attribute__((noreturn)) void end_run(struct cli *cli, enum exit_code code, const char *line);

/* Ends the program for a failed call of the library. */
__attribute__((noreturn)) void die_of(struct cli *cli, int error);

/* Prints the value and a newline, with Jansson's `flags`. Unprintable characters are escaped. */
void print_json(const json_t *value, size_t flags);
