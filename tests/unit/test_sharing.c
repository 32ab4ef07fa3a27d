/* The order of screens, and how one that is in use keeps its place. The time is handed in, so
 * nothing waits. */
#include "daemon/screens/keys.h"
#include "tests/unit/unit.h"

enum { KEY_MS = 50000, LAST_HELD_MS = KEY_MS + 9999, FREE_MS = KEY_MS + 10000 };

static struct event_base *base;
static struct sharing sharing;
static struct keys keys = {&sharing};
static struct owner player, script;
static struct screen *game, *news;

static void ignore(void *context)
{
}

static bool accept_notice(void *context, const char *method, const char *params)
{
    return true;
}

static int start_playing(void **state)
{
    base = event_base_new();
    sharing_start(&sharing, base, 1000, &(struct sharing_observer){ignore, ignore, ignore});
    sharing_add_owner(&sharing, &player, 1, &(struct notifier){accept_notice});
    sharing_add_owner(&sharing, &script, 2, &(struct notifier){accept_notice});
    news = sharing_open(&sharing, script.account, "news");
    game = sharing_open(&sharing, player.account, "game");
    sharing_set_owner(game, &player);
    game->has_used_lcd = true;
    keys_listen(&keys, &player, true, false);
    return !keys_send(&keys, 0, "5", true, KEY_MS);
}

static int stop_playing(void **state)
{
    sharing_remove_owner(&sharing, &player);
    sharing_remove_owner(&sharing, &script);
    sharing_stop(&sharing);
    event_base_free(base);
    return 0;
}

static const char *top_after_write(uint64_t now_ms)
{
    sharing_draw(&sharing, &script, PART_LCD, now_ms);
    return stack_top(&sharing.stack)->name;
}

static void the_default_screen_waits_ten_seconds(void **state)
{
    assert_string_equal(top_after_write(KEY_MS), "game");
    assert_string_equal(top_after_write(LAST_HELD_MS), "game");
    assert_string_equal(top_after_write(FREE_MS), "default");
}

static void each_key_starts_the_time_again(void **state)
{
    keys_send(&keys, 0, "5", true, LAST_HELD_MS);
    assert_string_equal(top_after_write(LAST_HELD_MS + 9999), "game");
    assert_string_equal(top_after_write(LAST_HELD_MS + 10000), "default");
}

static void rotation_waits_ten_seconds(void **state)
{
    evtimer_del(sharing.rotation);
    sharing_rotate(&sharing, LAST_HELD_MS);
    assert_ptr_equal(sharing.shown, game);
    assert_true(evtimer_pending(sharing.rotation, NULL));
    sharing_rotate(&sharing, FREE_MS);
    assert_ptr_equal(sharing.shown, news);
}

static void an_alert_wins_and_gives_the_place_back(void **state)
{
    sharing_set_priority(news, PRIORITY_ALERT);
    assert_string_equal(top_after_write(KEY_MS), "news");
    sharing_close(news);
    assert_ptr_equal(stack_top(&sharing.stack), game);
}

static void a_raise_wins_and_ends_the_hold(void **state)
{
    sharing_raise(news);
    assert_ptr_equal(stack_top(&sharing.stack), news);
    assert_string_equal(top_after_write(KEY_MS), "default");
}

static void a_turn_may_end_before_a_closing_is_committed(void **state)
{
    assert_true(evtimer_pending(sharing.rotation, NULL));
    sharing_close(news);
    sharing_rotate(&sharing, FREE_MS);
    assert_ptr_equal(sharing.shown, game);
}

static bool refuse_notice(void *refusals, const char *method, const char *params)
{
    ++*(int *)refusals;
    return false;
}

static void a_client_that_does_not_read_costs_little(void **state)
{
    int refusals = 0;
    struct screen *screen;
    script.notifier = (struct notifier){refuse_notice, &refusals};
    for (int i = 0; i < 100; i++)
        sharing_set_owner(sharing_open(&sharing, script.account, "page"), &script);
    resume_track(&sharing, &script, POSITION_ALONE);
    sharing_commit(&sharing);
    script.notifier = (struct notifier){accept_notice};
    assert_in_range(refusals, 1, 10);

    sharing_send_pending_notices(&script);
    LIST_FOREACH(screen, &script.screens, owned)
        assert_false(screen->has_moved);
}

static void lowering_never_stops_working(void **state)
{
    for (int i = 0; i < LOWERED_STAMPS; i++) {
        sharing_lower(game);
        assert_ptr_equal(stack_top(&sharing.stack), news);
        sharing_lower(news);
        assert_ptr_equal(stack_top(&sharing.stack), game);
    }
}

static void a_raise_passes_a_screen_that_was_resumed_in_the_same_place(void **state)
{
    struct screen_place place = {PRIORITY_NORMAL, .rotate_ms = -1, .raised = game->raised};
    resume_put_back(news, &place);
    assert_ptr_equal(stack_top(&sharing.stack), news);
    sharing_raise(game);
    assert_ptr_equal(stack_top(&sharing.stack), game);
}

#define WHILE_PLAYING(test) cmocka_unit_test_setup_teardown(test, start_playing, stop_playing)

int main(void)
{
    const struct CMUnitTest tests[] = {
        WHILE_PLAYING(the_default_screen_waits_ten_seconds),
        WHILE_PLAYING(each_key_starts_the_time_again),
        WHILE_PLAYING(rotation_waits_ten_seconds),
        WHILE_PLAYING(an_alert_wins_and_gives_the_place_back),
        WHILE_PLAYING(a_raise_wins_and_ends_the_hold),
        WHILE_PLAYING(a_turn_may_end_before_a_closing_is_committed),
        WHILE_PLAYING(a_client_that_does_not_read_costs_little),
        WHILE_PLAYING(lowering_never_stops_working),
        WHILE_PLAYING(a_raise_passes_a_screen_that_was_resumed_in_the_same_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
