/* session.h: what a connection has set up in the daemon, and so what the next one must repeat.
 * Screens go by name, because ids do not outlive a daemon. */
#pragma once

#include "lib/client/handle.h"

/* Takes note of a request that succeeded, or of a notification. */
void session_note(struct slcdc *slcdc, const json_t *message);
