/* connection.h: requests and their replies, across restarts of the daemon. */
#pragma once

#include "lib/client/handle.h"

/* Connects if need be, and then repeats the session. Returns 0 or an SLCDC_E_* code. */
int connection_ensure(struct slcdc *slcdc, int64_t deadline);

/* Sends a request or a batch and waits for its reply, for the caller to free. Returns as above. */
int connection_exchange(struct slcdc *slcdc, json_t *request, json_t **reply);
void connection_drop(struct slcdc *slcdc);
