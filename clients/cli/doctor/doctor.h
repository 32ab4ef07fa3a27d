/* doctor.h: walks from the socket to the glass, and stops at the first thing that is wrong. */
#pragma once

#include "clients/cli/cli.h"

int run_doctor(struct cli *cli);

/* The test pattern, and how to read it. `status` is the result of daemon.status. */

/* The rows, for lcd.write. Each starts with its number and ends with the panel's width. */
json_t *pattern_lines(const json_t *status);

/* 1234, and so on to the last digit; 0 without a score display. */
int pattern_score(const json_t *status);

/* The same digits with the points or the colon that the configuration gives the display, for
 * score.text. NULL if it has neither. */
json_t *pattern_marks(const json_t *status);

/* What the chip at the backpack's address may be, if it is no PCF8574; or NULL. */
const char *pattern_other_chip(const json_t *status);

/* Both print which line of the configuration cures what one may see. */
void pattern_explain_lcd(const json_t *status);
void pattern_explain_score(const json_t *status);
