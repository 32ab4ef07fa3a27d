/* catalog.h: every method. */
#pragma once

#include "daemon/methods/method.h"

/* NULL if there is none of that name. */
const struct method *catalog_find(const json_t *name);

/* Whether the call may run: its parameters fit, and it has a screen if it draws. Fails it if not.
 */
bool catalog_admit(struct call *call, const struct method *method);
