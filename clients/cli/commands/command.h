/* command.h: a row of a table of commands. Each family has a table, ending with an empty row. */
#pragma once

#include "clients/cli/cli.h"

enum { ANY_NUMBER = 1 << 30 };

struct command {
    const char *name, *usage, *summary;
    int (*run)(struct cli *cli); /* returns an exit code */
    int min_args, max_args;
    option_set options; /* beside those that every command takes */
};
