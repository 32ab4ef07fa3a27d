#include "clients/games/invaders/invaders.h"
#include "tests/unit/unit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct game game_of(const char *top, const char *bottom)
{
    struct game game;
    game_start(&game, 2, (int)strlen(top), 1);
    memcpy(game.field[0], top, game.depth);
    memcpy(game.field[1], bottom, game.depth);
    return game;
}

static int count_invaders(const struct game *game)
{
    int count = 0;
    for (int row = 0; row < game->rows; row++)
        for (int place = 0; place < game->depth; place++)
            count += game->field[row][place] != ' ';
    return count;
}

static void a_shot_takes_the_nearest_match_in_its_row(void **state)
{
    struct game game = game_of(" 3 7 7", "7 0   ");
    game.aim = 7;
    assert_int_equal(game_fire(&game), 3);
    assert_memory_equal(game.field[0], " 3   7", 6);
    assert_int_equal(game.score, 8);
    game.aim = 0;
    assert_int_equal(game_fire(&game), -1);
    assert_int_equal(game.score, 8);
    game_move(&game, 1);
    assert_int_equal(game_fire(&game), 2);
    assert_int_equal(game.score, 9);
}

static void the_game_ends_when_an_invader_leaves_the_field(void **state)
{
    struct game game = game_of("  4 ", " 5  ");
    game_step(&game);
    assert_memory_equal(game.field[0], " 4 ", 3);
    assert_memory_equal(game.field[1], "5  ", 3);
    assert_int_equal(count_invaders(&game), 3);
    assert_false(game.is_over);
    game_step(&game);
    assert_true(game.is_over);
}

static void a_perfect_player_meets_ever_faster_invaders_on_every_row(void **state)
{
    struct game game;
    int hits[MAX_FIELD_ROWS] = {0};
    game_start(&game, MAX_FIELD_ROWS, 17, 5);
    while (game.score < MAX_SCORE) {
        for (int shot = 0; shot < 10 * MAX_FIELD_ROWS; shot++) {
            while (game_fire(&game) >= 0)
                hits[game.row]++;
            game_turn_aim(&game, -1);
            game_move(&game, game.aim == 0);
        }
        int before_ms = game.step_ms;
        game_step(&game);
        assert_int_equal(count_invaders(&game), 1);
        assert_true(game.step_ms < before_ms || game.step_ms == FASTEST_STEP_MS);
    }
    assert_int_equal(game.score, MAX_SCORE);
    for (int row = 0; row < MAX_FIELD_ROWS; row++)
        assert_in_range(hits[row], 40000, 50000);
}

static void the_first_ten_invaders_leave_time_to_find_the_keys(void **state)
{
    struct game game;
    game_start(&game, 2, 13, 1);
    for (int step = 0; step < 10; step++) {
        assert_true(game.step_ms >= 1500);
        game_step(&game);
    }
}

static void press(struct arcade *arcade, const char *keys)
{
    char key[16];
    for (int used; sscanf(keys, "%15s%n", key, &used) == 1; keys += used)
        arcade_press(arcade, key);
}

static void start_playing_with(struct arcade *arcade, struct board_keys keys)
{
    arcade_init(arcade, 1);
    arcade_set_board(arcade, &(struct board){16, 2, true, keys});
    press(arcade, "fire");
}

static void start_playing(struct arcade *arcade)
{
    start_playing_with(arcade, (struct board_keys){0});
}

static const struct board_keys knob = {{"enter", "up", "down"}, 3, "down", "up", "enter"};

static void turning_aims_where_nothing_else_can_and_the_ship_follows(void **state)
{
    /* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the rows read best in this order */
    const struct {
        struct board_keys board;
        const char *keys;
        int aim, row, score;
    } cases[] = {
        {knob, "down down enter", 2, 1, 3},
        {knob, "up enter", 9, 0, 10},
        {knob, "down down enter enter", 2, 0, 6},
        {{{"ok", "less", "more"}, 3, "more", "less", "ok"}, "more more ok", 2, 1, 3},
        {{{"enter", "left", "right"}, 3, "right", "left", "enter"}, "right right enter", 2, 1, 3},
        {{{"enter", "up", "down"}, 3}, "up up enter", 2, 1, 3},
        {{{"aim", "fire"}, 2}, "aim aim fire", 2, 1, 3},
        {{{"up", "down", "2", "#"}, 4, "down", "up"}, "down 9 #", 9, 1, 0},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        struct arcade arcade;
        start_playing_with(&arcade, cases[i].board);
        arcade.game = game_of(" 9  2", "  2  ");
        press(&arcade, cases[i].keys);
        assert_int_equal(arcade.game.aim, cases[i].aim);
        assert_int_equal(arcade.game.row, cases[i].row);
        assert_int_equal(arcade.game.score, cases[i].score);
    }
}

static void a_knob_alone_names_a_score(void **state)
{
    struct arcade arcade;
    start_playing_with(&arcade, knob);
    arcade.game.score = 5;
    press(&arcade, "escape escape escape down enter down down enter up enter");
    assert_string_equal(arcade.scores.entries[0].name, "BC-");
}

static void escape_pauses_for_as_long_as_it_takes_and_quits_only_from_the_title(void **state)
{
    struct arcade arcade;
    start_playing(&arcade);
    int count = count_invaders(&arcade.game);
    press(&arcade, "escape");
    for (int turn = 0; turn < 20; turn++)
        arcade_advance(&arcade, arcade_wait_ms(&arcade));
    press(&arcade, "7");
    assert_int_equal(arcade.phase, PHASE_PLAY);
    assert_int_equal(count_invaders(&arcade.game), count);
    assert_int_equal(arcade.game.aim, 0);
    press(&arcade, "escape escape escape");
    assert_int_equal(arcade.phase, PHASE_ATTRACT);
    assert_false(arcade.wants_to_quit);
    press(&arcade, "escape");
    assert_true(arcade.wants_to_quit);
}

static void every_kind_of_board_can_aim_and_move(void **state)
{
    static const struct {
        const char *keys;
        int aim, row;
    } cases[] = {
        {"7 *", 7, 1},          {"aim aim row row", 2, 0}, {"left up", 9, 1},
        {"9 right down", 0, 1}, {"77 x é cycle", 0, 0},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        struct arcade arcade;
        start_playing(&arcade);
        press(&arcade, cases[i].keys);
        assert_int_equal(arcade.game.aim, cases[i].aim);
        assert_int_equal(arcade.game.row, cases[i].row);
    }
}

static void every_kind_of_board_can_name_a_score(void **state)
{
    static const char *const cases[][2] = {
        {"z o e #", "ZOE"},
        {"9 9 9 9 # 2 # 1 #", "ZB1"},
        {"aim fire row row fire fire", "BCA"},
        {"down right up left left x y backspace q enter", "XQA"},
        {"é ! escape", "AAA"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        struct arcade arcade;
        start_playing(&arcade);
        arcade.game.score = 5;
        press(&arcade, "escape escape # # # enter");
        assert_int_equal(arcade.phase, PHASE_OVER);
        arcade_advance(&arcade, arcade_wait_ms(&arcade));
        press(&arcade, cases[i][0]);
        assert_int_equal(arcade.scores.count, 1);
        assert_string_equal(arcade.scores.entries[0].name, cases[i][1]);
    }
}

static void a_stall_costs_one_step_and_a_pause_none(void **state)
{
    struct arcade arcade;
    start_playing(&arcade);
    int count = count_invaders(&arcade.game);
    arcade_advance(&arcade, FIRST_STEP_MS - 1);
    arcade_resume(&arcade);
    arcade_advance(&arcade, FIRST_STEP_MS - 1);
    assert_int_equal(count_invaders(&arcade.game), count);
    arcade_advance(&arcade, INT64_MAX);
    assert_int_equal(count_invaders(&arcade.game), count + 1);
}

static void a_game_left_alone_ends_and_keeps_its_score(void **state)
{
    for (int score = 0; score < 2; score++) {
        struct arcade arcade;
        start_playing(&arcade);
        arcade.game.score = score;
        for (int turn = 0; turn < 20; turn++)
            arcade_advance(&arcade, arcade_wait_ms(&arcade));
        assert_int_equal(arcade.phase, PHASE_ATTRACT);
        assert_int_equal(arcade.scores.count, score);
    }
}

static void the_best_five_stay_and_the_older_of_equals_leads(void **state)
{
    static const struct entry entries[] = {{10, "OUT"}, {30, "OLD"}, {20, "FOU"}, {30, "NEW"},
                                           {50, "TOP"}, {15, "FIV"}, {15, "LAT"}};
    static const char *const names[] = {"TOP", "OLD", "NEW", "FOU", "FIV"};
    struct scores scores = {0};
    for (size_t i = 0; i < sizeof entries / sizeof *entries; i++)
        scores_add(&scores, &entries[i]);
    assert_int_equal(scores.count, MAX_ENTRIES);
    for (int place = 0; place < MAX_ENTRIES; place++)
        assert_string_equal(scores.entries[place].name, names[place]);
}

int main(void)
{
    /* With no state folder, high scores stay in memory. test_games.py tests the file. */
    unsetenv("HOME");
    unsetenv("XDG_STATE_HOME");
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_shot_takes_the_nearest_match_in_its_row),
        cmocka_unit_test(the_game_ends_when_an_invader_leaves_the_field),
        cmocka_unit_test(a_perfect_player_meets_ever_faster_invaders_on_every_row),
        cmocka_unit_test(the_first_ten_invaders_leave_time_to_find_the_keys),
        cmocka_unit_test(every_kind_of_board_can_aim_and_move),
        cmocka_unit_test(every_kind_of_board_can_name_a_score),
        cmocka_unit_test(turning_aims_where_nothing_else_can_and_the_ship_follows),
        cmocka_unit_test(a_knob_alone_names_a_score),
        cmocka_unit_test(escape_pauses_for_as_long_as_it_takes_and_quits_only_from_the_title),
        cmocka_unit_test(a_stall_costs_one_step_and_a_pause_none),
        cmocka_unit_test(a_game_left_alone_ends_and_keeps_its_score),
        cmocka_unit_test(the_best_five_stay_and_the_older_of_equals_leads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
