/* help.h: what --help prints. */
#pragma once

#include "clients/cli/commands/command.h"

/* Without a command, prints the overview. */
void print_help(const struct command *command);
