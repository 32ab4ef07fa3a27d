/* digit_module.h: what [score] says about a digit module. */
#pragma once

#include "daemon/config/keys.h"

/* Fills in the module's part of `wiring`. Beside another score display, refuses its keys. */
bool digit_module_resolve(struct settings *settings, struct wiring *wiring);
