/* drawing.h: what surrounds a change of the picture: its screen, its warnings and --wait. */
#pragma once

#include "clients/cli/cli.h"

/* A command's screen is opened only by its first drawing call, and gets its settings only after
 * that call has succeeded. Until then a new screen is in the background, and die() removes it. So a
 * command that fails, or is ended while it waits for input, changes nothing.
 *
 * The functions that return an int return an error of libslcdc, unless they say otherwise. */

/* Reads --screen, --priority, --rotate and --for, or dies. It does not call the daemon. */
void screen_read_options(struct cli *cli);

/* Makes the connection draw on the screen, unless it does already. Opens the screen if need be. */
int screen_choose(struct cli *cli);

/* Applies the settings, unless that has been done, and may print a hint. */
int screen_apply_options(struct cli *cli);

/* Gives an alert without --for the time to show all the pages that `result` reports. */
void screen_allow_for_pages(struct cli *cli, const json_t *result);

/* Closes the screen if this run opened it and could not draw on it. */
int screen_discard_if_new(struct cli *cli);

/* cli_try() for a call that draws. With --and, it only collects the call. */
int try_drawing(struct cli *cli, const char *method, json_t *params, json_t **result);

/* try_drawing() and finish_drawing(). Returns an exit code, or dies. */
int cli_draw(struct cli *cli, const char *method, json_t *params);

/* Applies the settings, warns, obeys --wait and reports `result`. Returns an exit code, or dies. */
int finish_drawing(struct cli *cli, json_t *result);

/* Does what --wait asks for, or dies. */
void wait_until_shown(struct cli *cli);

/* Warns, once in a run, of the characters that a result says were clipped or replaced. */
void warn_of_losses(struct cli *cli, const json_t *result);

/* After drawing, prints at most one hint if the command probably did not do what the user meant.
 * It never fails, and does nothing unless standard error is a terminal. */
void print_hint(struct cli *cli);
