/* test_shortest_update.c: an update takes as few instructions as a search through all sequences
 * finds.
 *
 * The search may write, set the address and turn the writing direction. Clearing and shifting are
 * left out: the one blanks the display, the other moves every row. */
#include "tests/unit/bench.h"

#include <stdio.h>
#include <string.h>

enum { CELLS = 6, NO_CURSOR = -1, UNSEEN = -1 };

/* Six cells of a panel, as addresses from 0 to 79 in the order of writing. */
struct update_scene {
    const char *size;
    int at[CELLS];
};

struct state {
    int wrong, address, step; /* `wrong` has a bit for each cell; `step` is 1 or 79 */
};

struct search {
    short distance[1 << CELLS][CONTROLLER_POSITIONS][2];
    struct state queue[(1 << CELLS) * CONTROLLER_POSITIONS * 2];
    int count;
};

static short *distance_of(struct search *search, struct state state)
{
    return &search->distance[state.wrong][state.address][state.step == 1];
}

static void reach(struct search *search, struct state state, int distance)
{
    if (*distance_of(search, state) == UNSEEN) {
        *distance_of(search, state) = (short)distance;
        search->queue[search->count++] = state;
    }
}

static void explore(struct search *search, const struct update_scene *scene, struct state start)
{
    memset(search->distance, UNSEEN, sizeof search->distance);
    search->count = 0;
    reach(search, start, 0);
    for (int next = 0; next < search->count; next++) {
        struct state from = search->queue[next];
        int distance = *distance_of(search, from) + 1, wrong = from.wrong;
        for (int cell = 0; cell < CELLS; cell++)
            wrong &= ~((scene->at[cell] == from.address) << cell);
        reach(search,
              (struct state){wrong, (from.address + from.step) % CONTROLLER_POSITIONS, from.step},
              distance);
        reach(search, (struct state){from.wrong, from.address, CONTROLLER_POSITIONS - from.step},
              distance);
        for (int address = 0; address < CONTROLLER_POSITIONS; address++)
            reach(search, (struct state){from.wrong, address, from.step}, distance);
    }
}

static int fewest(struct search *search, int cursor)
{
    int best = CONTROLLER_POSITIONS;
    for (int address = 0; address < CONTROLLER_POSITIONS; address++) {
        int distance = *distance_of(search, (struct state){0, address, 1});
        if ((cursor == NO_CURSOR || cursor == address) && distance < best)
            best = distance;
    }
    return best;
}

static int row_of(const struct panel *panel, int at)
{
    return at / MAX_COLS + at % MAX_COLS / panel->cols * 2;
}

static void show(struct bench *bench, struct picture *picture, int cursor)
{
    picture->lcd.mode.underline = cursor != NO_CURSOR;
    picture->lcd.cursor_row = row_of(bench->panel, cursor);
    picture->lcd.cursor_col = cursor % MAX_COLS % bench->panel->cols;
    bench_show(bench, picture);
    assert_glass_equals(bench, picture);
}

/* The cursor puts the address counter in its place first. */
static int instructions_sent(struct bench *bench, struct picture *picture,
                             const struct update_scene *scene, struct state start, int cursor)
{
    show(bench, picture, start.address);
    show(bench, picture, cursor == NO_CURSOR ? NO_CURSOR : start.address);
    for (int cell = 0; cell < CELLS; cell++) {
        int at = scene->at[cell];
        picture->lcd.codes[row_of(bench->panel, at)][at % MAX_COLS % bench->panel->cols] ^=
            start.wrong >> cell & 1;
    }
    uint64_t before = sim_board_counters(bench->board)->instructions;
    show(bench, picture, cursor);
    return (int)(sim_board_counters(bench->board)->instructions - before);
}

struct tally {
    int cases, wasteful;
};

static void check_scene(const struct update_scene *scene, struct tally *tally)
{
    static struct search search;
    struct bench bench;
    bench_start(&bench, config_of("[lcd]\nsize = %s", scene->size));
    struct picture picture = blank_picture(bench.panel);
    for (int i = 0; i < CELLS << CELLS; i++) {
        struct state start = {i / CELLS, scene->at[i % CELLS], 1};
        explore(&search, scene, start);
        for (int cell = -1; cell < CELLS; cell++, tally->cases++) {
            int cursor = cell < 0 ? NO_CURSOR : scene->at[cell];
            int sent = instructions_sent(&bench, &picture, scene, start, cursor);
            int needed = fewest(&search, cursor);
            assert_true(sent >= needed);
            if (sent > needed && !tally->wasteful++)
                print_error("%s, cells %#x, from %d to %d: %d sent where %d would do\n",
                            scene->size, start.wrong, start.address, cursor, sent, needed);
        }
    }
    bench_stop(&bench);
}

static void test_every_change_of_six_cells(void **state)
{
    static const struct update_scene scenes[] = {
        {"16x2", {0, 1, 2, 3, 4, 5}},
        {"16x2", {13, 14, 15, 40, 41, 43}},
        {"20x4", {78, 79, 0, 1, 39, 40}},
    };
    struct tally tally = {0};
    for (size_t i = 0; i < sizeof scenes / sizeof *scenes; i++)
        check_scene(&scenes[i], &tally);
    printf("%d cases, %d above the fewest\n", tally.cases, tally.wasteful);
    assert_int_equal(tally.wasteful, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_every_change_of_six_cells)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
