/* hints.h: a line for someone at a terminal whose command may not have done what was meant. */
#pragma once

#include "clients/cli/cli.h"

/* To be called after drawing. Prints one line at most, and never fails. Unless standard error is a
 * terminal, it asks the daemon nothing. */
void hint_at_surprise(struct cli *cli);
