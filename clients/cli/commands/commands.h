/* commands.h: all the commands of slcdc-client, in the order of --help. */
#pragma once

#include "clients/cli/commands/command.h"

/* Another spelling of --help, so it has nothing to run. */
extern const struct command *const help_command;

/* Both return NULL if there is no such command. */
const struct command *command_at(size_t index);
const struct command *command_named(const char *name);

/* Without a command, only the options that every command takes count. */
bool command_takes(const struct command *command, enum option_id option);
