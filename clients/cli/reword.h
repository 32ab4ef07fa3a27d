/* reword.h: the daemon's complaint about a parameter, in the words of the command line. */
#pragma once

#include "clients/cli/cli.h"

/* Any other message is copied as it is, and so is every message for `call`. */
void reword(const struct cli *cli, const char *message, char *out, size_t size);
