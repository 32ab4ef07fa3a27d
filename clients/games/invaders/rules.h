/* rules.h: one game of Invaders. No clock, no display: a seed and the moves decide everything. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    MAX_FIELD_ROWS = 4,
    MAX_DEPTH = 40,
    MAX_SCORE = 999999,
    FIRST_STEP_MS = 2000,
    WARMED_UP_STEP_MS = 1200, /* the gentle start ends here, and the pace rises more slowly */
    FASTEST_STEP_MS = 120,
};

struct game {
    int rows, depth;
    char field[MAX_FIELD_ROWS][MAX_DEPTH]; /* '0' to '9', or ' '; place 0 is next to the ship */
    int row, aim;
    int score;
    int step_ms; /* how long the invaders rest before their next step */
    bool is_over;
    int last_row; /* where the last invader came in */
    uint64_t dice;
};

/* The field has `rows` rows of `depth` places, of which the far third is taken at the start. */
void game_start(struct game *game, int rows, int depth, uint64_t seed);

/* All invaders advance, and one more comes in. One that leaves the field ends the game. */
void game_step(struct game *game);

/* Both wrap around. */
void game_move(struct game *game, int rows_down);
void game_turn_aim(struct game *game, int by);

/* Shoots the nearest invader in the ship's row that matches the aim. Returns its place, or -1. */
int game_fire(struct game *game);
