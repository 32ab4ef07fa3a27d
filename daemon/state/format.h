/* format.h: what the writer and the reader of the state file agree on. docs/state.md has the
 * format. Every later daemon must open what this one writes. */
#pragma once

enum { STATE_FORMAT = 1 };

/* In the order of `enum score_mode`. */
static const char *const state_score_modes[] = {"on", "off", "blink", "spin", NULL};
