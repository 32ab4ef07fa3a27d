/* follow.h: --follow, which draws standard input as it comes. */
#pragma once

#include "clients/cli/cli.h"

/* Draws `lines`, an array of strings: the latest of the input, oldest
 * first, and none if the input was empty. Returns what cli_try() does, and passes `result` to it.
 * It may be called again with the same lines. */
typedef int draw_lines_fn(struct cli *cli, json_t *lines, json_t **result);

/* Calls `draw` with the last `line_count` lines whenever they change, until the input ends.
 * Outlives a restart of the daemon. Returns an exit code. */
int follow_input(struct cli *cli, size_t line_count, draw_lines_fn *draw);

/* The same with one line, which waits for its end or a % sign: half a number is another number.
 * `draw` may pass over a line by giving no result, but not over all. */
int follow_whole_lines(struct cli *cli, draw_lines_fn *draw);
