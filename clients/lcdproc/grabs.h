/* grabs.h: the keys that the bridge gets from the daemon even while its screen is not shown. */
#pragma once

#include "clients/lcdproc/stage.h"

#include <jansson.h>
#include <slcdc.h>

/* Grabs the menu key and the exclusive ones, if they are others than `asked`, and updates that. A
 * key that the daemon refuses is logged and left out. Returns 0 or an SLCDC_E_* code. */
int grabs_update(struct slcdc *slcdc, const struct stage *stage, json_t **asked);
