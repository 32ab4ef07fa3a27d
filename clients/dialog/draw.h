/* draw.h: a dialog's view, put on the connection's screen. */
#pragma once

#include "clients/dialog/dialog.h"

#include <slcdc.h>

/* Replaces the screen's text and cursor in one picture. Returns the library's code. */
int dialog_draw(struct slcdc *slcdc, const struct dialog_view *view);
