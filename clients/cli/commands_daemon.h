/* commands_daemon.h: commands that ask the daemon something. */
#pragma once

#include "clients/cli/command.h"

extern const struct command daemon_commands[];
