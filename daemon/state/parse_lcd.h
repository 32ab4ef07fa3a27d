/* parse_lcd.h: the member "lcd" of a screen in a state file. */
#pragma once

#include "daemon/screens/screen.h"
#include "daemon/state/check.h"

/* Draws it on a blank screen. It is checked against the largest panel, not the present one. */
bool state_parse_lcd(struct complaint *why, json_t *lcd, struct screen *screen);
