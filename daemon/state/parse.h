/* parse.h: screens from the text of a state file. */
#pragma once

#include "daemon/screens/sharing.h"
#include "daemon/state/check.h"

/* Opens the screens in a `sharing` that has none: all whose time is not up, or if anything in the
 * text is wrong, none. The complaint then goes on from the file's name, as in "is damaged: ...". */
bool state_parse(struct complaint *why, const char *text, size_t size, struct sharing *sharing);
