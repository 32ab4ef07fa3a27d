/* commands_screen.h: commands for sharing the display. */
#pragma once

#include "clients/cli/command.h"

extern const struct command screen_commands[];
