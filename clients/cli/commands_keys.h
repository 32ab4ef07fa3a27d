/* commands_keys.h: the command that prints key presses. */
#pragma once

#include "clients/cli/command.h"

extern const struct command keys_commands[];
