/* commands.h: the commands of slcdc-client, and the code that several of them share.
 *
 * Each family of commands is a file with a table, which ends with an empty row. To add a command,
 * add a row. To add a family, declare its table here and list it in commands.c. */
#pragma once

#include "clients/cli/input/follow.h"

#include <stdint.h>

enum { ANY_NUMBER = 1 << 30 };

struct command {
    const char *name, *usage, *summary;
    int (*run)(struct cli *cli); /* returns an exit code */
    int min_args, max_args;
    option_set options; /* beside those that every command takes */
};

extern const struct command text_commands[];
extern const struct command figure_commands[];
extern const struct command lcd_commands[];
extern const struct command score_commands[];
extern const struct command screen_commands[];
extern const struct command keys_commands[];
extern const struct command dialog_commands[];
extern const struct command pixel_commands[];
extern const struct command daemon_commands[];

/* Another spelling of --help, so it has nothing to run. */
extern const struct command *const help_command;

/* Both return NULL if there is no such command. */
const struct command *command_at(size_t index);
const struct command *command_named(const char *name);

/* Without a command, only the options that every command takes count. */
bool command_takes(const struct command *command, enum option_id option);

/* text.c */

/* Draws as the write command does, but wraps a single row. Returns an exit code. */
int write_message(struct cli *cli);

/* value.c: commands that show one value, from their argument or from standard input */

/* Calls `draw` with one line, or under --follow with each. Dies with `usage` if there is none.
 * Returns an exit code. */
int draw_value(struct cli *cli, const char *usage, draw_lines_fn *draw);

/* The text of that line without the blanks around it. It lives as long as `lines`. */
const char *value_text(json_t *lines);

/* Under --follow, only the first line that cannot be shown gets a warning. */
void warn_of_value(struct cli *cli, const char *complaint, const char *outcome);

/* Dies, saying that `text` breaks `rule`. Under --follow it warns once instead, and returns 0. */
int reject_value(struct cli *cli, const char *text, const char *rule);

/* As try_drawing(), but under --follow a value that the daemon refuses is passed over likewise. */
int try_value(struct cli *cli, const char *method, json_t *params, json_t **result);

/* key_wait.c: waiting for key presses, within the time of --for */

struct key_wait {
    struct cli *cli;
    uint64_t deadline_ms; /* 0 for none */
    const char *key;      /* after WAIT_KEY, until the next wait */
};

enum wait_end {
    WAIT_KEY,
    WAIT_REDRAW, /* the daemon is new, or has other displays */
    WAIT_CLOSED, /* the connection's screen */
    WAIT_TIME_UP,
    WAIT_NO_READER, /* of standard output */
};

struct key_wait key_wait_start(struct cli *cli);
enum wait_end key_wait_next(struct key_wait *wait);

/* Whether daemon.status lists this key as one of the board's. */
bool board_has_key(const json_t *status, const char *key);

/* Warns if the device is away, or if the board lacks what is `missing` and nobody watches. The
 * wait goes on, since either may change. `missing` is NULL if the board has the keys it takes. */
void warn_of_no_keys(const json_t *status, const char *missing);
