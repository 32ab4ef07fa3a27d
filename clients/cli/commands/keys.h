/* keys.h: the command that prints key presses. */
#pragma once

#include "clients/cli/commands/command.h"

extern const struct command keys_commands[];
