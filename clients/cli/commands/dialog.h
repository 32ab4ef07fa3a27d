/* dialog.h: the commands that ask the person at the display. */
#pragma once

#include "clients/cli/commands/command.h"

extern const struct command dialog_commands[];
