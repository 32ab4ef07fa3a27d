/* connection.h: requests and their replies, across restarts of the daemon. */
#pragma once

#include "lib/client/handle.h"

/* Sends a request or a batch and waits for its reply, for the caller to free. Connects if need be,
 * and restores the session first. Returns 0 or an SLCDC_E_* code. */
int connection_exchange(struct slcdc *slcdc, json_t *request, json_t **reply);

/* Connects, restores and reads as far as that goes without waiting, until there is an event. */
void connection_advance(struct slcdc *slcdc);
