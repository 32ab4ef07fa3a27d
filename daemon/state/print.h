/* print.h: screens as the text of a state file. */
#pragma once

#include "daemon/state/copy.h"

/* Sorts the copy. Returns the text for the caller to free, or NULL if memory ran out. It touches
 * nothing but the copy, so any thread may call it. */
char *state_print(struct state_copy *copy, size_t *size);
