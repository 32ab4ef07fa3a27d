/* call.h: calls, alone and in frames. */
#pragma once

#include "lib/client/handle.h"

/* slcdc_call() that takes the reference to `params`; NULL is a failed json_pack(). */
int call_with(struct slcdc *slcdc, const char *method, json_t *params, char **result);
