/* bench.h: a driver wired to the pin-level models, in simulated time. */
#pragma once

#include "lib/sim/board.h"
#include "tests/unit/unit.h"

struct bench {
    struct config config;
    const struct panel *panel;
    struct driver driver;
    struct sim_board *board;
    uint64_t now_ns;
    const char *fault; /* the last rule that was broken */

    /* While playing: called after each instruction of the LCD. Optional. */
    void (*on_instruction)(struct bench *bench);
    void *context;
};

/* Powers the board, and starts it with a blank picture. `bench` must not move afterwards. */
void bench_start(struct bench *bench, struct config config);
void bench_stop(struct bench *bench);

/* Plays what the driver has compiled. */
void bench_play(struct bench *bench);
void bench_show(struct bench *bench, const struct picture *picture);

/* What the models show, in the form of `sent`. */
struct picture bench_look(const struct bench *bench, const struct picture *sent);
void assert_glass_equals(const struct bench *bench, const struct picture *picture);
