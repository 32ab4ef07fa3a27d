/* calls.h: calls to the daemon, with JSON values in and out. */
#pragma once

#include "clients/cli/cli.h"

/* These two take the reference to `params`, which may be NULL. The first returns the library's
 * code; the second returns the result, or dies. */
int cli_try(struct cli *cli, const char *method, json_t *params, json_t **result);
json_t *cli_call(struct cli *cli, const char *method, json_t *params);
