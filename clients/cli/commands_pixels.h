/* commands_pixels.h: commands that show the displays pixel by pixel. */
#pragma once

#include "clients/cli/command.h"

extern const struct command pixel_commands[];
