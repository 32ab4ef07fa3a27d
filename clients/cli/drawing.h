/* drawing.h: what surrounds a change of the picture: its screen, its warnings and --wait. */
#pragma once

#include "clients/cli/cli.h"

/* The two halves of --screen, --priority and --for, around the drawing. A new screen stays in the
 * background until the second, and die() removes it. The second also gives a hint, the
 * first time. Both return an error of libslcdc; what is still to be set waits for the next try. */
int screen_choose(struct cli *cli);
int screen_apply_options(struct cli *cli);

/* Makes a call that changes the picture, and then does finish_drawing(). */
int cli_draw(struct cli *cli, const char *method, json_t *params);

/* Keeps the screen, warns, obeys --wait and reports `result`. Returns an exit code. */
int finish_drawing(struct cli *cli, json_t *result);

/* Warns, once in a run, of the characters that a result says were clipped or replaced. */
void warn_of_losses(struct cli *cli, const json_t *result);

/* After drawing, prints at most one hint if the command probably did not do what the user meant.
 * It never fails, and does nothing unless standard error is a terminal. */
void print_hint(struct cli *cli);
