/* screen.h: commands for sharing the display. */
#pragma once

#include "clients/cli/commands/command.h"

extern const struct command screen_commands[];
