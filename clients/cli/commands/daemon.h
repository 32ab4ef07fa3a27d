/* daemon.h: commands that ask the daemon something. */
#pragma once

#include "clients/cli/commands/command.h"

extern const struct command daemon_commands[];
