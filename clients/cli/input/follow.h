/* follow.h: --follow, which draws standard input as it comes. */
#pragma once

#include "clients/cli/cli.h"

/* Draws `lines`, an array of strings: the latest lines of the input, oldest first. The array is
 * empty if the input was. Returns what try_drawing() does, and passes `result` to it. It may be
 * called again with the same lines. */
typedef int draw_lines_fn(struct cli *cli, json_t *lines, json_t **result);

enum follow_mode {
    FOLLOW_ROWS,  /* as many lines as the LCD has rows */
    FOLLOW_LINE,  /* the last line */
    FOLLOW_VALUE, /* the last complete line; `draw` may skip one by giving no result */
};

/* Calls `draw` as the lines change, until the input ends. It goes on across restarts and reloads
 * of the daemon. Returns an exit code. */
int follow_input(struct cli *cli, enum follow_mode mode, draw_lines_fn *draw);
