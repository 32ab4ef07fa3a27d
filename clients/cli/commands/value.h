/* value.h: commands that show one value, from their argument or from standard input. */
#pragma once

#include "clients/cli/input/follow.h"

/* Calls `draw` with one line, or under --follow with each. Dies with `usage` if there is none.
 * Returns an exit code. */
int draw_value(struct cli *cli, const char *usage, draw_lines_fn *draw);

/* The text of that line without the blanks around it. It lives as long as `lines`. */
const char *value_text(json_t *lines);

/* Dies, saying that `text` breaks `rule`. Under --follow it warns once instead, and returns 0. */
int reject_value(struct cli *cli, const char *text, const char *rule);

/* As cli_try(), but under --follow a value that the daemon refuses is passed over likewise. */
int try_value(struct cli *cli, const char *method, json_t *params, json_t **result);
