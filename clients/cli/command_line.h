/* command_line.h: reads the command line, and helps a user to get it right. */
#pragma once

#include "clients/cli/commands/commands.h"

/* One command with its options and arguments. --and joins several. */
struct invocation {
    const struct command *command; /* NULL if none is named */
    const char *options[OPTION_COUNT];
    char **args;
    int arg_count;
    const char *clipping_advice; /* these two are set when the command has run */
    size_t last_call;
};

/* Returns the commands, for the caller to free, and selects the first; or dies. The options that
 * concern the whole run, such as --screen, are copied to every command. `argv` is reordered. */
struct invocation *parse_command_line(struct cli *cli, int argc, char **argv, int *count);

/* Makes this the command that is running. */
void select_invocation(struct cli *cli, const struct invocation *invocation);

/* Dies unless the options and the number of arguments suit each command. */
void check_usage(struct cli *cli, const struct invocation *invocations, int count);

/* Without a command, prints the overview. */
void print_help(const struct command *command);

/* These two guess what a wrong word meant, by meaning or by spelling, or return NULL. Option names
 * have no dashes in front. Only an option that `command` takes is offered, unless that is NULL. */
const char *suggest_command(const char *word);
const char *suggest_option(const struct command *command, const char *name);
