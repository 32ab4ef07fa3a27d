/* resolve_inputs.h: the buttons, the encoder and the keypad, on the pins that the displays leave.
 */
#pragma once

#include "daemon/config/keys.h"

/* The displays' pins must be in `config` already. */
bool settings_resolve_inputs(struct settings *settings, struct config *config);
