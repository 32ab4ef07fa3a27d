/* resolve_backpack.h: the keys of a backpack, and of the I²C bus. */
#pragma once

#include "daemon/config/keys.h"

/* Comes after the pins have been placed. May raise the default sample rate. */
bool settings_resolve_backpack(struct settings *settings, struct config *config);
