/* text.h: commands that put text on the LCD. */
#pragma once

#include "clients/cli/commands/command.h"

extern const struct command text_commands[];

/* Writes as the write command does, but wraps a single row. Returns the result, for
 * finish_drawing(). */
json_t *write_message(struct cli *cli);
