/* print.h: a sheet as text, or as a picture. The caller checks `out` for errors. */
#pragma once

#include "daemon/wiring/diagram.h"

#include <stdio.h>

void sheet_print_text(FILE *out, const struct sheet *sheet);
void sheet_print_svg(FILE *out, const struct sheet *sheet);
