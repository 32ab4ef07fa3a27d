/* cli.h: one run of slcdc-client: its state, its calls to the daemon, and what it prints. */
#pragma once

#include "clients/cli/options.h"

#include <jansson.h>
#include <slcdc.h>
#include <stdbool.h>
#include <stdint.h>

enum exit_code {
    EXIT_OK,
    EXIT_REFUSED,
    EXIT_USAGE,
    EXIT_NO_DAEMON,
    EXIT_NOT_SHOWN,
    EXIT_NO_ANSWER
};

enum { MESSAGE_SIZE = 1024 };

/* The screen that a command draws on. See drawing.h. */
struct target_screen {
    json_t *name;        /* NULL for the user's default screen */
    json_t *settings;    /* the parameters for screen.set, other than the expiry */
    uint64_t life_ms;    /* from --for; 0 for no limit */
    uint64_t expires_ms; /* when that time ends; 0 until it has started */
    bool is_alert;
    bool is_chosen;      /* the connection draws on it */
    bool is_new;         /* this run opened it, and has not drawn on it yet */
    bool needs_settings; /* they are applied after the next drawing */
};

struct cli {
    struct slcdc *slcdc;
    int timeout_ms;

    /* The command that is running. With --and, each takes its turn here. */
    const char *command_name;
    const char *options[OPTION_COUNT]; /* the argument, "" if it takes none, NULL if not given */
    char **args;                       /* those after the command */
    int arg_count;
    const char *clipping_advice; /* what to tell the user about text that is cut off, or NULL */

    struct target_screen screen;
    json_t *joined_calls; /* with --and, the drawing calls collect here; else NULL */
    bool has_read_input;
    bool has_warned_of_losses;
    bool has_warned_of_values;
};

/* These two take the reference to `params`, which may be NULL. The first returns the library's
 * code; the second returns the result, or dies. */
int cli_try(struct cli *cli, const char *method, json_t *params, json_t **result);
json_t *cli_call(struct cli *cli, const char *method, json_t *params);

/* Prints `result` for a person through `print`, or as it is under --json; then frees it. */
int report_result(struct cli *cli, json_t *result, void (*print)(const json_t *result));

/* Both print a line on standard error, without control characters. */
__attribute__((format(printf, 1, 2))) void warn_user(const char *format, ...);
__attribute__((format(printf, 3, 4), noreturn)) void die(struct cli *cli, enum exit_code code,
                                                         const char *format, ...);

/* A message as a JSON string. If it is not UTF-8, as when it quotes such a path, every byte outside
 * ASCII becomes a question mark. */
json_t *message_to_json(const char *line);

/* Ends the program as die() does, but gives the reason only under --json. */
__attribute__((noreturn)) void end_run(struct cli *cli, enum exit_code code, const char *line);

/* Ends the program for a failed call of the library. */
__attribute__((noreturn)) void die_of(struct cli *cli, int error);

/* Prints the value and a newline, with Jansson's `flags`. Unprintable characters are escaped. */
void print_json(const json_t *value, size_t flags);

/* Writes the library's last error into `out`. If the error is about a parameter, that is called by
 * its name on the command line, except for the command `call`. */
void reword_error(const struct cli *cli, char *out, size_t size);
