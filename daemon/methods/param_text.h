/* param_text.h: text as clients send it. Glyphs are segments beside the strings, not markup within
 * them, so no string means anything but itself. */
#pragma once

#include "daemon/methods/call.h"

/* Appends a string, or an array of strings and segments, or fails the call. */
bool param_text(struct call *call, const char *name, const json_t *value, struct text *text);
