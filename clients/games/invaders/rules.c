#include "clients/games/invaders/invaders.h"

#include <string.h>
#include <sys/param.h>

/* Knuth's MMIX generator, so that a seed gives the same game with any C library. */
static int roll(struct game *game, int sides)
{
    game->dice = game->dice * 6364136223846793005U + 1442695040888963407U;
    return (int)((game->dice >> 33) % (uint64_t)sides);
}

static void march(struct game *game, int entry_row)
{
    for (int row = 0; row < game->rows; row++) {
        memmove(game->field[row], game->field[row] + 1, game->depth - 1);
        game->field[row][game->depth - 1] = row == entry_row ? '0' + roll(game, 10) : ' ';
    }
    game->last_row = entry_row;
}

void game_start(struct game *game, int rows, int depth, uint64_t seed)
{
    *game = (struct game){
        .rows = MIN(rows, MAX_FIELD_ROWS),
        .depth = MAX(MIN(depth, MAX_DEPTH), 1),
        .step_ms = FIRST_STEP_MS,
        .dice = seed,
    };
    memset(game->field, ' ', sizeof game->field);
    for (int count = 0; count < (game->depth + 1) / 3; count++)
        march(game, count % game->rows);
}

void game_step(struct game *game)
{
    for (int row = 0; row < game->rows; row++)
        if (game->field[row][0] != ' ')
            game->is_over = true;
    if (game->is_over)
        return;
    /* Invaders tend to follow each other, so that a change of row is worth its key. */
    march(game, roll(game, 4) ? roll(game, game->rows) : game->last_row);
    int percent = game->step_ms > WARMED_UP_STEP_MS ? 97 : 99;
    game->step_ms = MAX(game->step_ms * percent / 100, FASTEST_STEP_MS);
}

void game_move(struct game *game, int rows_down)
{
    game->row = (game->row + rows_down + game->rows) % game->rows;
}

void game_turn_aim(struct game *game, int by)
{
    game->aim = (game->aim + by + 10) % 10;
}

void game_follow_aim(struct game *game)
{
    for (int place = 0; place < game->depth; place++) {
        for (int row = 0; row < game->rows; row++) {
            if (game->field[row][place] == '0' + game->aim) {
                game->row = row;
                return;
            }
        }
    }
}

int game_fire(struct game *game)
{
    char *row = game->field[game->row], *match = memchr(row, '0' + game->aim, game->depth);
    if (!match)
        return -1;
    *match = ' ';
    game->score = MIN(game->score + game->aim + 1, MAX_SCORE);
    return (int)(match - row);
}
