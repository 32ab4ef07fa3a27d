/* svg.h: a snapshot as a picture that needs no font. */
#pragma once

#include "clients/cli/view/snapshot.h"

/* A blinking cursor is drawn in its dark phase. The caller checks `out` for errors. */
void svg_write(FILE *out, const struct snapshot *snapshot);
