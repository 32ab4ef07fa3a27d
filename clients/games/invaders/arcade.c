#include "clients/games/invaders/invaders.h"

#include <ctype.h>
#include <string.h>
#include <sys/param.h>

enum { SHOT_MS = 160, OVER_MS = 2500, NAMING_MS = 30000, UNSAVED_MS = 3000, ROOMY_COLS = 16 };

enum { PAUSED_MS = 3600 * 1000 }; /* and then again, for ever */

/* HIGHER and LOWER are the keys of `struct controls`. */
enum action { NONE, FIRE, ENTER, ROW, AIM, UP, DOWN, LEFT, RIGHT, ESCAPE, HIGHER, LOWER };

static enum action action_of(const char *key)
{
    static const struct {
        const char *key;
        enum action action;
    } keys[] = {
        {"#", FIRE},      {"fire", FIRE},      {"space", FIRE},    {"enter", ENTER}, {"*", ROW},
        {"row", ROW},     {"aim", AIM},        {"up", UP},         {"down", DOWN},   {"left", LEFT},
        {"right", RIGHT}, {"backspace", LEFT}, {"escape", ESCAPE},
    };
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        if (strcmp(keys[i].key, key) == 0)
            return keys[i].action;
    return NONE;
}

static void set_phase(struct arcade *arcade, enum phase phase, int for_ms)
{
    arcade->phase = phase;
    arcade->left_ms = for_ms;
    arcade->beat = arcade->shot.left_ms = 0;
    dialog_editor_move(&arcade->name, -NAME_LENGTH);
}

void arcade_init(struct arcade *arcade, uint64_t seed)
{
    *arcade = (struct arcade){.seed = seed,
                              .name = {.alphabet = NAME_ALPHABET, .max_length = NAME_LENGTH}};
    dialog_editor_start(&arcade->name, "AAA");
    set_phase(arcade, PHASE_ATTRACT, BEAT_MS);
}

static bool is_digit(const char *key)
{
    return isdigit((unsigned char)key[0]) && !key[1];
}

static struct controls controls_for(const struct board_keys *keys)
{
    bool can_aim = false, can_change_row = false;
    for (int i = 0; i < keys->count; i++) {
        const char *key = keys->names[i];
        enum action action = action_of(key);
        bool is_knob = strcmp(key, keys->clockwise) == 0 || strcmp(key, keys->anticlockwise) == 0;
        if (!is_knob && (is_digit(key) || action == AIM || action == LEFT || action == RIGHT))
            can_aim = true;
        if (action == ROW || action == UP || action == DOWN)
            can_change_row = true;
    }
    if (can_aim)
        return (struct controls){.ship_follows_aim = !can_change_row};
    if (*keys->clockwise)
        return (struct controls){keys->clockwise, keys->anticlockwise, true};
    if (board_keys_have(keys, "up") || board_keys_have(keys, "down"))
        return (struct controls){"up", "down", true};
    return (struct controls){0};
}

static bool is_in_game(const struct arcade *arcade)
{
    return arcade->phase == PHASE_PLAY || arcade->phase == PHASE_PAUSED;
}

void arcade_set_board(struct arcade *arcade, const struct board *board)
{
    const struct board *old = &arcade->board;
    bool has_same_displays = board->cols == old->cols && board->rows == old->rows &&
                             board->has_score_display == old->has_score_display;
    if (is_in_game(arcade) && !has_same_displays)
        set_phase(arcade, PHASE_OVER, OVER_MS);
    arcade->board = *board;
    arcade->controls = controls_for(&arcade->board.keys);
}

static void start_game(struct arcade *arcade)
{
    const struct board *board = &arcade->board;
    int score_cols = !board->has_score_display && board->cols >= ROOMY_COLS ? SCORE_COLS : 0;
    game_start(&arcade->game, board->rows, board->cols - FIELD_COL - score_cols, arcade->seed++);
    set_phase(arcade, PHASE_PLAY, arcade->game.step_ms);
}

static bool is_high_score(const struct arcade *arcade)
{
    return scores_place(&arcade->scores, arcade->game.score) >= 0;
}

static void save_score(struct arcade *arcade)
{
    struct entry entry = {arcade->game.score};
    memcpy(entry.name, arcade->name.text, NAME_LENGTH);
    if (!scores_add(&arcade->scores, &entry)) {
        set_phase(arcade, PHASE_UNSAVED, UNSAVED_MS);
        return;
    }
    set_phase(arcade, PHASE_ATTRACT, BEAT_MS);
    arcade->beat = TITLE_BEATS;
}

static void step(struct arcade *arcade)
{
    game_step(&arcade->game);
    arcade->left_ms = arcade->game.step_ms;
    if (arcade->shot.place > 0)
        arcade->shot.place--;
    if (arcade->game.is_over)
        set_phase(arcade, PHASE_OVER, OVER_MS);
}

static void time_out(struct arcade *arcade)
{
    if (arcade->phase == PHASE_ATTRACT) {
        arcade->beat = (arcade->beat + 1) % INT_MAX;
        arcade->left_ms = BEAT_MS;
    } else if (arcade->phase == PHASE_PLAY) {
        step(arcade);
    } else if (arcade->phase == PHASE_PAUSED) {
        arcade->left_ms = PAUSED_MS;
    } else if (arcade->phase == PHASE_NAMING) {
        save_score(arcade);
    } else if (arcade->phase == PHASE_OVER && is_high_score(arcade)) {
        set_phase(arcade, PHASE_NAMING, NAMING_MS);
    } else {
        set_phase(arcade, PHASE_ATTRACT, BEAT_MS);
    }
}

static void press_in_play(struct arcade *arcade, char character, enum action action)
{
    struct game *game = &arcade->game;
    if (action == ESCAPE) {
        set_phase(arcade, PHASE_PAUSED, PAUSED_MS);
        return;
    }
    if (action == ROW || action == DOWN || action == UP) {
        game_move(game, action == UP ? -1 : 1);
        return;
    }
    if (character >= '0' && character <= '9')
        game->aim = character - '0';
    else if (action == AIM || action == RIGHT || action == HIGHER)
        game_turn_aim(game, 1);
    else if (action == LEFT || action == LOWER)
        game_turn_aim(game, -1);
    if (arcade->controls.ship_follows_aim)
        game_follow_aim(game);
    if (action == FIRE || action == ENTER)
        arcade->shot = (struct shot){game->row, game_fire(game), SHOT_MS};
}

/* The cursor never leaves the name, and each turn counts at once, since time may run out. */
static void press_in_naming(struct arcade *arcade, char character, enum action action)
{
    static const char *const keypad[] = {"0-",   "1",    "ABC2",  "DEF3", "GHI4",
                                         "JKL5", "MNO6", "PQRS7", "TUV8", "WXYZ9"};
    struct dialog_editor *name = &arcade->name;
    bool is_last = name->position == NAME_LENGTH - 1;
    arcade->left_ms = NAMING_MS;
    if (action == HIGHER || action == LOWER) {
        int by = action == LOWER ? -1 : 1;
        dialog_editor_put(name, dialog_editor_neighbour(name, NAME_ALPHABET, by));
    } else if (character >= '0' && character <= '9') {
        dialog_editor_put(name, dialog_editor_neighbour(name, keypad[character - '0'], 1));
    } else if (character && dialog_editor_put(name, (char)toupper((unsigned char)character))) {
        dialog_editor_move(name, !is_last);
    } else if (action == ROW || action == AIM || action == UP || action == DOWN) {
        int by = action == DOWN ? -1 : 1;
        dialog_editor_put(name, dialog_editor_neighbour(name, NAME_ALPHABET, by));
    } else if (action == ENTER || action == ESCAPE || (action == FIRE && is_last)) {
        save_score(arcade);
    } else if (action == FIRE || action == RIGHT || action == LEFT) {
        dialog_editor_move(name, action == LEFT ? -1 : !is_last);
    }
}

/* Where turning aims, no key is left to move through a name, so Enter does that as Fire does. */
static enum action action_on_board(const struct arcade *arcade, const char *key)
{
    const struct controls *controls = &arcade->controls;
    enum action action = action_of(key);
    if (action == NONE && strcmp(key, arcade->board.keys.knob_button) == 0)
        action = ENTER;
    if (!controls->higher_key)
        return action;
    if (strcmp(key, controls->higher_key) == 0)
        return HIGHER;
    if (strcmp(key, controls->lower_key) == 0)
        return LOWER;
    return action == ENTER ? FIRE : action;
}

/* Game over takes no key but Escape, or a player who is still firing would skip the naming. On the
 * title, a keypad's * stands for Escape. */
void arcade_press(struct arcade *arcade, const char *key)
{
    enum action action = action_on_board(arcade, key);
    char character = strlen(key) == 1 ? *key : 0;
    switch (arcade->phase) {
    case PHASE_ATTRACT:
        if (action == FIRE || action == ENTER)
            start_game(arcade);
        else if (action == ESCAPE || character == '*')
            arcade->wants_to_quit = true;
        break;
    case PHASE_PLAY:
        press_in_play(arcade, character, action);
        break;
    case PHASE_PAUSED:
        if (action == ESCAPE)
            set_phase(arcade, PHASE_OVER, OVER_MS);
        else
            set_phase(arcade, PHASE_PLAY, arcade->game.step_ms);
        break;
    case PHASE_NAMING:
        press_in_naming(arcade, character, action);
        break;
    case PHASE_OVER:
    case PHASE_UNSAVED:
        if (action == ESCAPE)
            time_out(arcade);
        break;
    }
}

int arcade_wait_ms(const struct arcade *arcade)
{
    return arcade->shot.left_ms ? MIN(arcade->shot.left_ms, arcade->left_ms) : arcade->left_ms;
}

void arcade_advance(struct arcade *arcade, int64_t elapsed_ms)
{
    int passed_ms = (int)MIN(elapsed_ms, arcade_wait_ms(arcade));
    arcade->shot.left_ms = MAX(arcade->shot.left_ms - passed_ms, 0);
    arcade->left_ms -= passed_ms;
    if (!arcade->left_ms)
        time_out(arcade);
}

void arcade_resume(struct arcade *arcade)
{
    if (arcade->phase == PHASE_PLAY)
        arcade->left_ms = arcade->game.step_ms;
}

void arcade_leave(struct arcade *arcade)
{
    if (arcade->phase != PHASE_ATTRACT && arcade->phase != PHASE_UNSAVED && is_high_score(arcade))
        save_score(arcade);
}
