/* score.h: commands for the score display. */
#pragma once

#include "clients/cli/commands/command.h"

extern const struct command score_commands[];
