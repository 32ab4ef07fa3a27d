/* command_line.h: sorts the words of the command line into command, options and arguments. */
#pragma once

#include "clients/cli/commands/command.h"

/* Fills in `cli`, reordering `argv`, or dies. Returns NULL if no command is named. */
const struct command *parse_command_line(struct cli *cli, int argc, char **argv);

/* Dies unless the options and the number of arguments suit the command. */
void check_usage(struct cli *cli, const struct command *command);
