#include "clients/cli/calls.h"

#include "clients/cli/output.h"

#include <stdlib.h>

int cli_try(struct cli *cli, const char *method, json_t *params, json_t **result)
{
    char *request = json_dumps(params, JSON_COMPACT), *reply = NULL;
    int error = slcdc_call(cli->slcdc, method, request, result ? &reply : NULL);
    if (!error && result)
        *result = json_loads(reply, 0, NULL);
    json_decref(params);
    free(request);
    free(reply);
    return error;
}

json_t *cli_call(struct cli *cli, const char *method, json_t *params)
{
    json_t *result = NULL;
    int error = cli_try(cli, method, params, &result);
    if (error)
        die_of(cli, error);
    return result;
}
