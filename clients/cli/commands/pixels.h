/* pixels.h: commands that show the displays pixel by pixel. */
#pragma once

#include "clients/cli/commands/command.h"

extern const struct command pixel_commands[];
