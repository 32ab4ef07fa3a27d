/* picture_json.h: what the displays show, as JSON. */
#pragma once

#include "daemon/display/display.h"

#include <jansson.h>

json_t *picture_json(const struct display *display, bool with_pixels);
