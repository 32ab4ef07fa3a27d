/* pace.h: a target marks where the product works on one line, so that slow lines can be found. */
#pragma once

#include <stddef.h>

void pace_begin(void);
void pace_end(size_t line_size);
