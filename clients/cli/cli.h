/* cli.h: the state of one run of slcdc-client. */
#pragma once

#include "clients/cli/options.h"

#include <jansson.h>
#include <slcdc.h>
#include <stdbool.h>

enum exit_code {
    EXIT_OK,
    EXIT_REFUSED,
    EXIT_USAGE,
    EXIT_NO_DAEMON,
    EXIT_NOT_SHOWN,
    EXIT_NO_ANSWER
};

struct cli {
    struct slcdc *slcdc;
    const char *options[OPTION_COUNT]; /* the argument, "" if it takes none, NULL if not given */
    const char *command_name;
    char **args; /* those after the command */
    int arg_count;
    const char *clipping_cure; /* what to tell the user about text that is cut off, or NULL */
    int timeout_ms;
    json_t *screen_settings; /* to apply once drawing has succeeded, or NULL */
    bool has_new_screen;     /* which a failure must not leave behind */
    bool has_warned_of_losses;
    bool has_warned_of_values;
};
