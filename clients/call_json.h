/* call_json.h: slcdc_call() with Jansson's values in place of JSON text. */
#pragma once

#include "lib/base/fatal.h"

#include <jansson.h>
#include <slcdc.h>

/* Calls a method, and drops the reference to `params`, which may be NULL. Returns a code of
 * libslcdc. On success `*result` gets a new reference, unless `result` is NULL. */
static inline int query_json(struct slcdc *slcdc, const char *method, json_t *params,
                             json_t **result)
{
    char *request = params ? allocated(json_dumps(params, JSON_COMPACT)) : NULL;
    char *reply = NULL;
    int code = slcdc_call(slcdc, method, request, result ? &reply : NULL);
    if (!code && result)
        *result = json_loads(reply, 0, NULL);
    json_decref(params);
    free(request);
    free(reply);
    return code;
}

/* The same for a call whose result is not needed, such as one within a frame. */
static inline int call_json(struct slcdc *slcdc, const char *method, json_t *params)
{
    return query_json(slcdc, method, params, NULL);
}
