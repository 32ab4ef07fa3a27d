/* marquee.h: text that circles through a stretch of one row of the window. */
#pragma once

#include "lib/picture/text.h"

enum { MARQUEE_MAX = 4096, MARQUEE_DEFAULT_SPEED = 4 /* characters a second */ };

enum { MARQUEE_MIN_STEP_MS = 20, MARQUEE_MAX_STEP_MS = 10000 };

struct marquee {
    struct text text; /* empty while none runs */
    int col, width;
    bool is_paged; /* a step is a whole width, and the text a whole number of them */
    uint32_t step_ms;
    uint64_t since_ms;
};

/* Takes over the text of `wanted`, and returns how many characters it had too many. Nearly the same
 * text at the same place and speed runs on from where it is. */
int marquee_start(struct marquee *marquee, struct marquee *wanted);

/* In one round. Unless it is paged, each step brings a cell of the text, or a blank after it. */
size_t marquee_steps(const struct marquee *marquee);

bool marquee_covers(const struct marquee *marquee, int col);

/* Overwrites its stretch of `row`. Returns when it next moves, or NEVER. */
uint64_t marquee_draw(const struct marquee *marquee, uint32_t *row, uint64_t now_ms);
