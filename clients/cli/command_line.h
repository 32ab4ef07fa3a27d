/* command_line.h: reads the command line, and helps a user to get it right. */
#pragma once

#include "clients/cli/commands/commands.h"

/* Fills in `cli`, reordering `argv`, or dies. Returns NULL if no command is named. */
const struct command *parse_command_line(struct cli *cli, int argc, char **argv);

/* Dies unless the options and the number of arguments suit the command. */
void check_usage(struct cli *cli, const struct command *command);

/* Without a command, prints the overview. */
void print_help(const struct command *command);

/* These two guess what a wrong word meant, by meaning or by spelling, or return NULL. Option names
 * have no dashes in front. Only an option that `command` takes is offered, unless that is NULL. */
const char *suggest_command(const char *word);
const char *suggest_option(const struct command *command, const char *name);
