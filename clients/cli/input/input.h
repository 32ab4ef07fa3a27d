/* input.h: the text that a command is given. */
#pragma once

#include "clients/cli/cli.h"

/* An array of strings: the arguments, or else the lines of standard input as far as they could
 * matter. */
json_t *gather_lines(struct cli *cli);
