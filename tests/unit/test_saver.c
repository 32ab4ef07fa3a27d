/* When the state file is written. A save is due when its timer says so, and no test waits for it.
 */
#include "daemon/state/saver.h"
#include "lib/base/clock.h"
#include "tests/unit/unit.h"

#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum due { NOT_DUE, DUE_SOON, DUE_IN_A_MINUTE };

static struct event_base *base;
static struct sharing sharing;
static struct saver saver;
static struct owner script;
static char folder[32], path[64];

static void ignore(void *context)
{
}

static void on_saved_changed(void *context)
{
    saver_note_change(&saver);
}

static bool accept_notice(void *context, const char *method, const char *params)
{
    return true;
}

static void draw(char letter)
{
    sharing_draw(&sharing, &script, PART_LCD, 0)->canvas.cells[0][0] = (uint32_t)letter;
}

static enum due due(void)
{
    struct timeval when;
    if (!evtimer_pending(saver.due, &when))
        return NOT_DUE;
    int64_t left_ms = (int64_t)when.tv_sec * 1000 - clock_wall_ms();
    assert_true(left_ms <= 60000);
    return left_ms < 1000 ? DUE_SOON : DUE_IN_A_MINUTE;
}

static void save_now(void)
{
    assert_int_not_equal(due(), NOT_DUE);
    evtimer_del(saver.due);
    event_active(saver.due, EV_TIMEOUT, 0);
    do
        event_base_loop(base, EVLOOP_ONCE);
    while (saver.is_saving);
}

static int start_with_one_write(void **state)
{
    snprintf(folder, sizeof folder, "/tmp/slcdcXXXXXX");
    snprintf(path, sizeof path, "%s/screens.json", mkdtemp(folder));
    base = event_base_new();
    sharing_start(&sharing, base, 1000,
                  &(struct sharing_observer){ignore, ignore, on_saved_changed});
    sharing_add_owner(&sharing, &script, 1, &(struct notifier){accept_notice});
    saver_start(&saver, base, &sharing, path);
    assert_int_equal(due(), NOT_DUE);
    sharing_open(&sharing, script.account, "news")->persists = true;
    draw('a');
    assert_int_equal(due(), DUE_SOON);
    save_now();
    assert_int_equal(saver.writes, 1);
    return 0;
}

static int stop(void **state)
{
    sharing_remove_owner(&sharing, &script);
    saver_stop(&saver);
    sharing_stop(&sharing);
    event_base_free(base);
    return unlink(path) || rmdir(folder);
}

static void test_the_next_write_waits_for_a_minute(void **state)
{
    draw('b');
    assert_int_equal(due(), DUE_IN_A_MINUTE);
    save_now();
    assert_int_equal(saver.writes, 2);
    assert_int_equal(due(), NOT_DUE);
}

static void test_but_not_after_a_minute_without_a_change(void **state)
{
    saver.changed_ms -= 60000;
    draw('b');
    assert_int_equal(due(), DUE_SOON);
}

static void test_the_same_text_is_not_written_again(void **state)
{
    draw('a');
    save_now();
    assert_int_equal(saver.writes, 1);
}

static void test_a_failed_save_is_tried_again(void **state)
{
    char draft[80];
    snprintf(draft, sizeof draft, "%s.new", path);
    assert_int_equal(mkdir(draft, S_IRWXU), 0);
    draw('b');
    save_now();
    assert_string_not_equal(saver.error, "");
    assert_int_equal(due(), DUE_IN_A_MINUTE);
    assert_int_equal(rmdir(draft), 0);
    save_now();
    assert_string_equal(saver.error, "");
    assert_int_equal(saver.writes, 2);
}

static void test_rotation_games_and_alerts_cause_no_save(void **state)
{
    sharing_rotate(&sharing, 0);
    assert_string_equal(stack_top(&sharing.stack)->name, "news");
    struct screen *game = sharing_open(&sharing, script.account, "game");
    owner_draw_on(&script, game);
    draw('g');
    game->persists = true;
    sharing_set_priority(game, PRIORITY_ALERT);
    sharing_close(game);
    assert_int_equal(due(), NOT_DUE);
}

static void test_a_screen_that_becomes_an_alert_leaves_the_file(void **state)
{
    sharing_set_priority(script.account->default_screen, PRIORITY_ALERT);
    save_now();
    assert_int_equal(saver.writes, 2);
}

int main(void)
{
#define TEST(name) cmocka_unit_test_setup_teardown(name, start_with_one_write, stop)
    const struct CMUnitTest tests[] = {
        TEST(test_the_next_write_waits_for_a_minute),
        TEST(test_but_not_after_a_minute_without_a_change),
        TEST(test_the_same_text_is_not_written_again),
        TEST(test_a_failed_save_is_tried_again),
        TEST(test_rotation_games_and_alerts_cause_no_save),
        TEST(test_a_screen_that_becomes_an_alert_leaves_the_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
