/* commands_score.h: commands for the score display. */
#pragma once

#include "clients/cli/command.h"

extern const struct command score_commands[];
