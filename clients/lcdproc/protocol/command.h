/* command.h: a row of a table of commands. Each family has a table, ending with an empty row. */
#pragma once

#include "clients/lcdproc/protocol/request.h"

struct command {
    const char *name, *usage;
    int min_args, max_args;
    /* Returns true for "success", or has replied itself. */
    bool (*run)(const struct request *request);
    bool works_before_hello;
};
