/* commands_text.h: commands that put text on the LCD. */
#pragma once

#include "clients/cli/command.h"

extern const struct command text_commands[];

/* The write command, for others that end in one. */
int run_write(struct cli *cli);
