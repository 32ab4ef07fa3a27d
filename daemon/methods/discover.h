/* discover.h: the OpenRPC document, made from the method tables. */
#pragma once

#include "daemon/methods/method.h"

/* `families` ends with NULL. */
json_t *discover_document(const struct method *const *families);
