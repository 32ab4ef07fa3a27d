/* arcade.h: what surrounds a game: the attract screen, game over and the naming of a high score.
 * It knows keys by their names, and time as an argument. */
#pragma once

#include "clients/dialog/editor.h"
#include "clients/games/invaders/rules.h"
#include "clients/games/invaders/scores.h"

enum {
    FIELD_COL = 3,    /* after the ship, its aim and the fence */
    BEAT_MS = 500,    /* of the attract screen's animation */
    TITLE_BEATS = 12, /* after which the attract screen turns to the high scores */
    SCORE_COLS = 4,   /* taken from the field, where the LCD must show the score */
};

enum phase { PHASE_ATTRACT, PHASE_PLAY, PHASE_OVER, PHASE_NAMING, PHASE_UNSAVED };

struct board {
    int cols, rows;
    bool has_score_display;
};

struct shot {
    int row, place; /* the place is -1 for a miss */
    int left_ms;    /* how long it is still seen */
};

struct arcade {
    struct board board;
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

/* A game cannot go on on another board: it ends, and its score counts. */
void arcade_set_board(struct arcade *arcade, struct board board);

void arcade_press(struct arcade *arcade, const char *key);

/* How long until something happens by itself. arcade_advance() goes no further than that, so a
 * process that was held up does not make up for it at the player's cost. */
int arcade_wait_ms(const struct arcade *arcade);
void arcade_advance(struct arcade *arcade, int64_t elapsed_ms);

/* After a pause, the player has a whole step to look at the field. */
void arcade_resume(struct arcade *arcade);

/* Saves a high score that is being played or named, under the name as it stands. */
void arcade_leave(struct arcade *arcade);
