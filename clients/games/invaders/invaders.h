/* invaders.h: the parts of slcdc-invaders: the rules, the high scores, the arcade and drawing. */
#pragma once

#include "clients/dialog/dialog.h"
#include "clients/games/common.h"

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>

/* rules.c: one game. It has no clock and no display, so a seed and the moves decide everything. */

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

/* Moves the ship to the row of the nearest invader that matches the aim, if there is one. */
void game_follow_aim(struct game *game);

/* Shoots the nearest invader in the ship's row that matches the aim. Returns its place, or -1. */
int game_fire(struct game *game);

/* scores.c: the high scores and their file, whose format slcdc-invaders(6) describes. */

#define NAME_ALPHABET "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-"

enum { NAME_LENGTH = 3, MAX_ENTRIES = 5, SCORES_ERROR_SIZE = PATH_MAX + 200 };

struct entry {
    int score;
    char name[NAME_LENGTH + 1];
};

struct scores {
    struct entry entries[MAX_ENTRIES]; /* the best first */
    int count;
    char error[SCORES_ERROR_SIZE]; /* why the last load or save failed, or "" */
};

/* The place, from 0, that a score would take; -1 for none. An older equal score ranks higher. */
int scores_place(const struct scores *scores, int score);

/* A missing file is an empty table. On failure, the table stays as it is. */
bool scores_load(struct scores *scores);

/* Adds to what the file holds now, since another game may have written it. A file that cannot be
 * read is left alone. The entry gets into `scores` even then. */
bool scores_add(struct scores *scores, const struct entry *entry);

/* arcade.c: what surrounds a game: the title, game over and the naming of a high score. It takes
 * keys by their names, and time as an argument. */

enum {
    FIELD_COL = 3,    /* after the ship, its aim and the fence */
    BEAT_MS = 500,    /* of the attract screen's animation */
    TITLE_BEATS = 12, /* after which the attract screen turns to the high scores */
    SCORE_COLS = 4,   /* taken from the field, where the LCD must show the score */
};

enum phase { PHASE_ATTRACT, PHASE_PLAY, PHASE_PAUSED, PHASE_OVER, PHASE_NAMING, PHASE_UNSAVED };

struct board {
    int cols, rows;
    bool has_score_display;
    struct board_keys keys;
};

/* How a board with few keys is played. */
struct controls {
    /* Without keys that aim, a knob does, or else Up and Down. Both are NULL otherwise. */
    const char *higher_key, *lower_key;
    bool ship_follows_aim; /* no key is left to change the row */
};

struct shot {
    int row, place; /* the place is -1 for a miss */
    int left_ms;    /* how long it is still seen */
};

struct arcade {
    struct board board;
    struct controls controls;
    bool wants_to_quit;
    uint64_t seed; /* of the next game */
    enum phase phase;
    int left_ms; /* until the next beat, the next step or the phase's end */
    int beat;
    struct game game;
    struct shot shot;
    struct scores scores;
    struct dialog_editor name; /* it stays for the next game */
};

void arcade_init(struct arcade *arcade, uint64_t seed);

/* If the displays have changed, a game in play ends, and its score counts. */
void arcade_set_board(struct arcade *arcade, const struct board *board);

void arcade_press(struct arcade *arcade, const char *key);

/* How long until something happens by itself. arcade_advance() goes no further than that, so a
 * process that was held up does not make up for it at the player's cost. */
int arcade_wait_ms(const struct arcade *arcade);
void arcade_advance(struct arcade *arcade, int64_t elapsed_ms);

/* After a pause, the player has a whole step to look at the field. */
void arcade_resume(struct arcade *arcade);

/* Saves a high score that is being played or named, under the name as it stands. */
void arcade_leave(struct arcade *arcade);

/* draw.c: the arcade on the displays. Both calls return a code of libslcdc. */

/* Defines the glyphs, and finds out what the board has. Call it again after a redraw event. */
int draw_prepare(struct slcdc *slcdc, struct board *board);

/* Draws all of it, as one frame. */
int draw_arcade(struct slcdc *slcdc, const struct arcade *arcade);
