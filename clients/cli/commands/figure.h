/* figure.h: commands that draw bars, big digits and glyphs. */
#pragma once

#include "clients/cli/commands/command.h"

extern const struct command figure_commands[];
