/* healing_trial.h: a modelled board that shows a picture, and that a test can upset. */
#pragma once

#include "tests/unit/bench.h"
#include "tests/vchip/upset.h"

enum { PAUSE_NS = 50000000 };

/* The [lcd] section of each board. The list ends with NULL. */
extern const char *const healing_boards[];

struct healing_trial {
    struct bench bench;
    struct upset_wire wire;
    struct picture picture;
    const char *board, *upset;
    unsigned value;
};

#define FOR_EACH_BOARD(trial)                                                                      \
    for (size_t board = 0; healing_boards[board] && (start(trial, healing_boards[board]), 1);      \
         bench_stop(&(trial)->bench), board++)

/* Text in every cell, a glyph, a cursor and a score, all of which differ with `turn`. */
void draw(struct healing_trial *trial, unsigned turn);

void play(struct healing_trial *trial);
void start(struct healing_trial *trial, const char *board);
bool strike(struct healing_trial *trial, const char *upset, unsigned value);
bool is_whole(const struct healing_trial *trial);

/* Returns how often the refresh blanked the LCD. */
uint64_t refresh(struct healing_trial *trial);

/* What the glass does not show, such as the entry mode, shows in the change that follows. */
void assert_heals(struct healing_trial *trial);

/* A game moves the cursor and changes the glyph, a cell and a digit. The rest stands still, so
 * only the refresh can heal it. */
void play_frame(struct healing_trial *trial, uint64_t *seed);

/* Returns the nanoseconds of the longest slice. */
uint64_t refresh_between_frames(struct healing_trial *trial, uint64_t *seed);
