/* libslcdc, through its public header. */
#include "tests/unit/library_fixture.h"

#include <limits.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <unistd.h>

static void a_frame_is_not_seen_until_it_is_committed(void **state)
{
    struct fixture *fixture = *state;
    struct slcdc *game = fixture->game;
    int cols, rows;
    assert_int_equal(slcdc_get_size(game, &cols, &rows), 0);
    assert_int_equal(slcdc_begin(game), 0);
    slcdc_define_glyph(game, "dot", (unsigned char[8]){4});
    slcdc_printf(game, 0, 1, "%dx%d", cols, rows);
    slcdc_put_glyph(game, 0, 0, "dot");
    slcdc_set_score(game, 12);
    assert_result_has(fixture->other, "display.get", "\"score\":null");
    assert_int_equal(slcdc_commit(game), 0);
    assert_result_has(fixture->other, "display.get", "[\"\uFFFC16x2 ");
    assert_result_has(fixture->other, "daemon.status", "\"updates\":2");
}

static void errors_have_a_code_and_a_cause(void **state)
{
    struct slcdc *game = ((struct fixture *)*state)->game;
    assert_int_equal(slcdc_write(game, 0, 0, "\xFF"), SLCDC_E_ARGUMENT);
    assert_int_equal(slcdc_write(game, 0, 0, NULL), SLCDC_E_ARGUMENT);
    assert_int_equal(slcdc_commit(game), SLCDC_E_ARGUMENT);
    assert_int_equal(slcdc_set_score_text(game, "0042"), 0);
    assert_int_equal(slcdc_set_score_text(game, "4.2"), SLCDC_E_PARAMS);
    assert_non_null(strstr(slcdc_error(game), "needs a point"));
    assert_string_equal(slcdc_error_data(game), "{\"param\":\"text\"}");
    slcdc_begin(game);
    slcdc_set_score(game, -1);
    slcdc_call(game, "nothing", NULL, NULL);
    assert_int_equal(slcdc_commit(game), SLCDC_E_PARAMS);
    assert_non_null(strstr(slcdc_error(game), "from 0 to 999999"));
    assert_string_equal(slcdc_error_data(game), "{\"param\":\"value\"}");
    slcdc_begin(game);
    slcdc_write(game, 0, 0, "caf\xE9");
    slcdc_clear(game);
    assert_int_equal(slcdc_commit(game), SLCDC_E_ARGUMENT);
    assert_non_null(strstr(slcdc_error(game), "not UTF-8"));
    assert_string_equal(slcdc_error_data(game), "{}");
    assert_int_equal(slcdc_printf(game, 0, 0, "%70000s", ""), SLCDC_E_LIMIT);
    assert_int_equal(slcdc_clear(game), 0);
}

static void wrong_arguments_are_refused_before_anything_is_sent(void **state)
{
    struct slcdc *game = ((struct fixture *)*state)->game;
    char *result;
    assert_int_equal(slcdc_open_screen(game, "a", SLCDC_ALERT + 1), SLCDC_E_ARGUMENT);
    assert_int_equal(slcdc_set_score_mode(game, SLCDC_SCORE_SPIN + 1), SLCDC_E_ARGUMENT);
    assert_int_equal(slcdc_write_row(game, 0, SLCDC_ALIGN_RIGHT + 1, "a"), SLCDC_E_ARGUMENT);
    assert_int_equal(slcdc_draw_bar(game, 0, 0, 0, SLCDC_BAR_UP + 1, 1), SLCDC_E_ARGUMENT);
    assert_int_equal(slcdc_draw_bar(game, 0, 0, 0, SLCDC_BAR_UP, NAN), SLCDC_E_ARGUMENT);
    assert_int_equal(slcdc_draw_marquee(game, 0, 0, 0, INFINITY, "a"), SLCDC_E_ARGUMENT);
    assert_int_equal(slcdc_call(game, NULL, NULL, NULL), SLCDC_E_ARGUMENT);
    assert_int_equal(slcdc_call(game, "lcd.clear", "{", NULL), SLCDC_E_ARGUMENT);
    assert_result_has(game, "daemon.status", "\"errors\":0");
    assert_int_equal(slcdc_begin(game), 0);
    assert_int_equal(slcdc_begin(game), SLCDC_E_ARGUMENT);
    assert_int_equal(slcdc_call(game, "screen.list", NULL, &result), SLCDC_E_ARGUMENT);
}

static void a_frames_error_names_its_call(void **state)
{
    struct slcdc *game = ((struct fixture *)*state)->game;
    slcdc_begin(game);
    slcdc_clear(game);
    slcdc_set_score(game, -1);
    assert_int_equal(slcdc_commit(game), SLCDC_E_PARAMS);
    assert_non_null(strstr(slcdc_error(game), "score.set {\"value\": -1}: "));
}

static void a_sprite_is_cut_at_every_edge(void **state)
{
    static const struct {
        int row, col;
        const char *text, *shown;
    } cases[] = {
        {0, -2, "e\u0301{dot}{dot}e\u0301{{}", "[\"\uFFFC\u00E9{}  "},
        {0, -1, "x\u0301\u0323yz", "[\"yz  "},
        {-1, 1, "ab\ncd\r\nef\ngh\nij\nkl", "[\" cd             \",\" ef  "},
        {1, 15, "ab", "  a\"]"},
        {INT_MIN, INT_MAX, "ab\ncd", "[\"                \",\"                \"]"},
    };
    struct slcdc *game = ((struct fixture *)*state)->game;
    slcdc_define_glyph(game, "dot", (unsigned char[8]){4});
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        slcdc_clear(game);
        assert_int_equal(slcdc_draw_sprite(game, cases[i].row, cases[i].col, cases[i].text), 0);
        assert_result_has(game, "display.get", cases[i].shown);
    }
    assert_int_equal(slcdc_draw_sprite(game, 0, 0, "{dot"), SLCDC_E_ARGUMENT);
    assert_int_equal(slcdc_draw_sprite(game, 0, 0, "\xFF"), SLCDC_E_ARGUMENT);
    assert_int_equal(slcdc_draw_sprite(game, 0, 0, "{none}"), SLCDC_E_PARAMS);
}

static void rows_bars_marquees_and_big_digits_are_drawn(void **state)
{
    struct slcdc *game = ((struct fixture *)*state)->game;
    assert_int_equal(slcdc_write_row(game, 0, SLCDC_ALIGN_LEFT, "CPU 100%"), 0);
    assert_int_equal(slcdc_write_row(game, 0, SLCDC_ALIGN_RIGHT, "CPU 9%"), 0);
    assert_result_has(game, "display.get", "[\"          CPU 9%\"");
    assert_int_equal(slcdc_draw_bar(game, 0, 6, 4, SLCDC_BAR_RIGHT, 0.5), 0);
    assert_result_has(game, "display.get", "[\"      \u2588\u2588  CPU 9%\"");
    assert_int_equal(slcdc_draw_marquee(game, 1, 2, 4, 0.1, "abcdefgh"), 0);
    assert_result_has(game, "display.get", "\"  abcd  ");
    slcdc_clear(game);
    assert_int_equal(slcdc_draw_big_digits(game, 0, 3, 0, "8"), 0);
    assert_result_has(game, "display.get", "[\"   \u2588");
    assert_int_equal(slcdc_draw_big_digits(game, 0, 0, 4, "8"), SLCDC_E_UNSUPPORTED);
}

static void a_screen_that_is_taken_over_ends_with_the_handle(void **state)
{
    struct fixture *fixture = *state;
    slcdc_call(fixture->other, "screen.open", "{\"name\": \"game\", \"persist\": true}", NULL);
    assert_int_equal(slcdc_open_screen(fixture->game, "game", SLCDC_NORMAL), 0);
    assert_result_has(fixture->other, "screen.list", "\"persist\":false,\"visible\":true}]");
}

static void events_that_came_during_a_call_keep_the_descriptor_readable(void **state)
{
    struct fixture *fixture = *state;
    struct slcdc *game = fixture->game;
    slcdc_open_screen(game, "game", SLCDC_NORMAL);
    slcdc_listen(game);
    slcdc_call(fixture->other, "input.send", "{\"key\": \"fire\"}", NULL);
    slcdc_clear(fixture->other);
    slcdc_clear(game);
    assert_string_equal(expect(game, SLCDC_EVENT_SHOWN)->screen, "game");
    assert_true(expect(game, SLCDC_EVENT_KEY)->pressed);
    assert_string_equal(expect(game, SLCDC_EVENT_KEY)->key, "fire");
    expect(game, SLCDC_EVENT_HIDDEN);
    assert_int_equal(poll(&(struct pollfd){slcdc_fd(game), POLLIN}, 1, 0), 0);
}

static void after_a_restart_the_screen_is_back_and_the_caller_redraws(void **state)
{
    struct fixture *fixture = *state;
    struct slcdc *game = fixture->game;
    int fd = slcdc_fd(game);
    slcdc_open_screen(game, "closed", SLCDC_ALERT);
    slcdc_call(game, "screen.close", NULL, NULL);
    slcdc_open_screen(game, "game", SLCDC_NORMAL);
    slcdc_call(game, "screen.set", "{\"priority\": \"foreground\"}", NULL);
    slcdc_listen(game);
    slcdc_call(game, "input.grab", "{\"keys\": [\"b\"]}", NULL);
    for (const struct slcdc_event *event; slcdc_next_event(game, 0, &event);)
        continue;

    end_daemon(fixture, SIGKILL);
    assert_int_equal(slcdc_clear(game), SLCDC_E_UNREACHABLE); /* and no SIGPIPE */
    expect(game, SLCDC_EVENT_DISCONNECTED);
    start_daemon(fixture);
    expect(game, SLCDC_EVENT_REDRAW);
    assert_string_equal(expect(game, SLCDC_EVENT_SHOWN)->screen, "game");
    assert_result_has(game, "screen.list", "\"foreground\",\"persist\":false,\"visible\":true}]");
    slcdc_call(fixture->other, "input.send", "{\"key\": \"a\"}", NULL);
    expect(game, SLCDC_EVENT_KEY);
    assert_int_equal(slcdc_fd(game), fd);
    assert_int_equal(slcdc_call(fixture->other, "input.grab", "{\"keys\": [\"b\"]}", NULL),
                     SLCDC_E_FORBIDDEN);
}

static void a_late_reply_is_not_taken_for_the_next(void **state)
{
    struct fixture *fixture = *state;
    slcdc_set_timeout(fixture->game, 20);
    kill(fixture->daemon, SIGSTOP);
    waitpid(fixture->daemon, NULL, WUNTRACED);
    assert_int_equal(slcdc_set_score(fixture->game, -1), SLCDC_E_TIMEOUT);
    kill(fixture->daemon, SIGCONT);
    slcdc_set_timeout(fixture->game, PATIENCE_MS);
    assert_int_equal(slcdc_set_score(fixture->game, 1), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_frame_is_not_seen_until_it_is_committed),
        TEST(errors_have_a_code_and_a_cause),
        TEST(wrong_arguments_are_refused_before_anything_is_sent),
        TEST(a_frames_error_names_its_call),
        TEST(a_sprite_is_cut_at_every_edge),
        TEST(rows_bars_marquees_and_big_digits_are_drawn),
        TEST(a_screen_that_is_taken_over_ends_with_the_handle),
        TEST(events_that_came_during_a_call_keep_the_descriptor_readable),
        TEST(after_a_restart_the_screen_is_back_and_the_caller_redraws),
        TEST(a_late_reply_is_not_taken_for_the_next),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
