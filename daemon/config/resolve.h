/* resolve.h: the defaults, and the rules that involve more than one key. */
#pragma once

#include "daemon/config/keys.h"

/* Fills in the defaults, and checks the settings against each other. */
bool settings_resolve(struct settings *settings, struct config *config);
