/* pattern.h: the doctor's test pattern, and how to read it. `status` is that of daemon.status. */
#pragma once

#include <jansson.h>

/* The rows, for lcd.write. Each starts with its number and ends with the panel's width. */
json_t *pattern_lines(const json_t *status);

/* 1234, and so on to the last digit; 0 without a score display. */
int pattern_score(const json_t *status);

/* Both print which line of the configuration cures what one may see. */
void pattern_explain_lcd(const json_t *status);
void pattern_explain_score(const json_t *status);
