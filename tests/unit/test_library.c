/* libslcdc, through its public header, against the shipped daemon on its simulator. */
#include "lib/base/clock.h"
#include "lib/base/json_fields.h"
#include "tests/unit/unit.h"

#include <jansson.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <slcdc.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENCE_MS = 20000 };

struct fixture {
    char folder[32], socket[64], config[64];
    pid_t daemon;
    struct slcdc *game, *other;
};

static void start_daemon(struct fixture *fixture)
{
    char program[4096];
    snprintf(program, sizeof program, "%s/slcdcd", getenv("BUILD"));
    const char *arguments[] = {program,    "--simulate",    "--config", fixture->config,
                               "--socket", fixture->socket, NULL};
    assert_int_equal(
        posix_spawn(&fixture->daemon, program, NULL, NULL, (char **)arguments, environ), 0);
    for (int ms = 0; slcdc_call(fixture->other, "daemon.status", NULL, NULL) != 0;
         ms++, poll(NULL, 0, 1))
        assert_in_range(ms, 0, PATIENCE_MS);
}

static void end_daemon(const struct fixture *fixture, int signal)
{
    kill(fixture->daemon, signal);
    waitpid(fixture->daemon, NULL, 0);
}

static void write_config(const struct fixture *fixture, const char *text)
{
    FILE *file = fopen(fixture->config, "w");
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

static int set_up(void **state)
{
    static struct fixture fixture;
    fixture = (struct fixture){.folder = "/tmp/slcdcXXXXXX"};
    snprintf(fixture.socket, sizeof fixture.socket, "%s/socket", mkdtemp(fixture.folder));
    snprintf(fixture.config, sizeof fixture.config, "%s/config", fixture.folder);
    write_config(&fixture, "");
    fixture.game = slcdc_new(fixture.socket);
    fixture.other = slcdc_new(fixture.socket);
    start_daemon(&fixture);
    *state = &fixture;
    return 0;
}

static int tear_down(void **state)
{
    struct fixture *fixture = *state;
    slcdc_free(fixture->game);
    slcdc_free(fixture->other);
    end_daemon(fixture, SIGTERM);
    unlink(fixture->config);
    return rmdir(fixture->folder);
}

static void assert_result_has(struct slcdc *slcdc, const char *method, const char *text)
{
    char *result = NULL;
    assert_int_equal(slcdc_call(slcdc, method, NULL, &result), 0);
    if (!strstr(result, text))
        fail_msg("%s lacks %s", result, text);
    free(result);
}

/* As a game's own loop would get it. */
static const struct slcdc_event *expect(struct slcdc *slcdc, enum slcdc_event_type type)
{
    const struct slcdc_event *event = NULL;
    do
        assert_int_equal(poll(&(struct pollfd){slcdc_fd(slcdc), POLLIN}, 1, PATIENCE_MS), 1);
    while (!slcdc_next_event(slcdc, 0, &event));
    assert_int_equal(event->type, type);
    return event;
}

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
    slcdc_begin(game);
    slcdc_set_score(game, -1);
    slcdc_call(game, "nothing", NULL, NULL);
    assert_int_equal(slcdc_commit(game), SLCDC_E_PARAMS);
    assert_non_null(strstr(slcdc_error(game), "from 0 to 999999"));
    slcdc_begin(game);
    slcdc_write(game, 0, 0, "caf\xE9");
    slcdc_clear(game);
    assert_int_equal(slcdc_commit(game), SLCDC_E_ARGUMENT);
    assert_non_null(strstr(slcdc_error(game), "not UTF-8"));
    assert_int_equal(slcdc_printf(game, 0, 0, "%70000s", ""), SLCDC_E_LIMIT);
    assert_int_equal(slcdc_clear(game), 0);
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

__attribute__((format(printf, 3, 4))) static int call(struct slcdc *slcdc, const char *method,
                                                      const char *format, ...)
{
    char params[256];
    va_list args;
    va_start(args, format);
    vsnprintf(params, sizeof params, format, args);
    va_end(args);
    return slcdc_call(slcdc, method, params, NULL);
}

static json_t *list_screens(struct slcdc *slcdc)
{
    char *text = NULL;
    assert_int_equal(slcdc_call(slcdc, "screen.list", NULL, &text), 0);
    json_t *result = json_loads(text, 0, NULL);
    json_t *screens = json_incref(json_object_get(result, "screens"));
    json_decref(result);
    free(text);
    return screens;
}

static void restart(struct fixture *fixture, int signal)
{
    end_daemon(fixture, signal);
    start_daemon(fixture);
}

static const struct slcdc_event *skip_to(struct slcdc *slcdc, enum slcdc_event_type type)
{
    const struct slcdc_event *event;
    do
        assert_int_equal(slcdc_next_event(slcdc, PATIENCE_MS, &event), 1);
    while (event->type != type);
    return event;
}

/* One random call of the game's, or of another client's. The same seed gives the same call on any
 * daemon with the same screens: an id is that of a place in `screens`. */
static int act(struct fixture *fixture, uint64_t *seed, const json_t *screens)
{
    static const char *const priorities[] = {"background", "normal", "normal", "alert"};
    char name = (char)('a' + roll(seed, 4)), target[64] = "";
    const char *priority = priorities[roll(seed, 4)];
    int way = roll(seed, 3), place = roll(seed, 3);
    int id = integer_at(json_array_get(screens, (size_t)place), "id");
    if (way == 1)
        snprintf(target, sizeof target, "\"name\": \"%c\"", name);
    if (way == 2)
        snprintf(target, sizeof target, "\"id\": %d", id ? id : 999999);
    struct slcdc *game = fixture->game;
    switch (roll(seed, 10)) {
    case 0:
    case 1:
        return call(game, "screen.open", "{\"name\": \"%c\"}", name);
    case 2:
        return call(game, "screen.open", "{\"name\": \"%c\", \"priority\": \"%s\"}", name,
                    priority);
    case 3:
    case 4:
        return call(game, "screen.switch", "{%s}", target);
    case 5:
        return call(game, "screen.raise", "{%s}", target);
    case 6:
        return call(game, "screen.set", "{%s%s \"priority\": \"%s\", \"persist\": %s}", target,
                    way ? "," : "", priority, place ? "false" : "true");
    case 7:
        return call(game, "screen.close", "{%s}", target);
    case 8:
        return call(game, "screen.switch", "{\"name\": \"default\"}");
    default:
        return call(fixture->other, "screen.close", "{\"name\": \"%c\"}", name);
    }
}

/* The screens without their ids, and which of them the game draws on. */
static char *describe_session(struct fixture *fixture)
{
    char *current = NULL;
    int code = slcdc_call(fixture->game, "screen.set", NULL, &current);
    json_t *screens = list_screens(fixture->game), *screen;
    json_array_append_new(screens, code ? json_string(slcdc_error(fixture->game))
                                        : json_loads(current, 0, NULL));
    /* Drawing fails on a lost screen, and else this fails too late to make a default one. */
    json_array_append_new(
        screens, json_integer(call(fixture->game, "glyph.delete", "{\"name\": \"none\"}")));
    size_t i;
    json_array_foreach(screens, i, screen) {
        json_object_del(screen, "id");
    }
    char *text = json_dumps(screens, JSON_COMPACT);
    json_decref(screens);
    free(current);
    return text;
}

enum { STEPS = 80 };

/* A step is a call or a frame. With `restarts`, the daemon is restarted after some of them. */
static void play(struct fixture *fixture, uint64_t seed, bool restarts, char *sessions[STEPS])
{
    uint64_t restart_seed = ~seed;
    for (int step = 0; step < STEPS; step++) {
        json_t *screens = list_screens(fixture->game);
        int calls = 1 + roll(&seed, 4);
        if (calls > 1)
            slcdc_begin(fixture->game);
        for (int i = 0; i < calls; i++)
            act(fixture, &seed, screens);
        if (calls > 1)
            slcdc_commit(fixture->game);
        json_decref(screens);
        if (roll(&seed, 4) == 0) /* news that the game has not read */
            call(fixture->other, "screen.close", "{\"name\": \"%c\"}", 'a' + roll(&seed, 4));
        if (restarts && roll(&restart_seed, 4) == 0) {
            slcdc_call(fixture->other, "screen.list", NULL,
                       NULL); /* by now the daemon has sent its notifications */
            restart(fixture, roll(&restart_seed, 2) ? SIGKILL : SIGTERM);
        }
        sessions[step] = describe_session(fixture);
    }
}

/* LIBRARY_SEEDS sets the number of seeds, for a longer search. */
static void restarts_anywhere_leave_the_session_as_it_is_without_them(void **state)
{
    struct fixture *fixture = *state;
    const char *count = getenv("LIBRARY_SEEDS");
    for (uint64_t seed = 1; seed <= (count ? strtoull(count, NULL, 10) : 2); seed++) {
        char *sessions[2][STEPS];
        for (int restarts = 0; restarts < 2; restarts++) {
            play(fixture, seed, restarts, sessions[restarts]);
            slcdc_free(fixture->game);
            fixture->game = slcdc_new(fixture->socket);
            restart(fixture, SIGKILL);
        }
        for (int step = 0; step < STEPS; step++) {
            if (strcmp(sessions[0][step], sessions[1][step]) != 0)
                fail_msg("seed %d, step %d:\n%s\nbecame\n%s", (int)seed, step, sessions[0][step],
                         sessions[1][step]);
            free(sessions[0][step]);
            free(sessions[1][step]);
        }
    }
}

static void a_closed_screen_stays_closed_and_the_default_one_is_spared(void **state)
{
    struct fixture *fixture = *state;
    slcdc_begin(fixture->game);
    slcdc_open_screen(fixture->game, "alert", SLCDC_ALERT);
    slcdc_call(fixture->game, "screen.close", NULL, NULL);
    assert_int_equal(slcdc_commit(fixture->game), 0);
    restart(fixture, SIGKILL);
    assert_int_equal(slcdc_write(fixture->game, 0, 0, "stray"), SLCDC_E_NO_SUCH_SCREEN);
    assert_result_has(fixture->other, "screen.list", "[]");
}

static void a_screen_that_expires_while_the_daemon_is_away_is_closed(void **state)
{
    struct fixture *fixture = *state;
    call(fixture->game, "screen.open", "{\"name\": \"brief\", \"expire\": 0.05}");
    uint64_t expired_ms = clock_now_ms() + 50;
    restart(fixture, SIGKILL);
    while (clock_now_ms() <= expired_ms)
        poll(NULL, 0, 1);
    assert_result_has(fixture->game, "screen.list", "[]");
    assert_string_equal(skip_to(fixture->game, SLCDC_EVENT_CLOSED)->screen, "brief");
}

static void a_screen_that_was_taken_over_is_not_taken_back(void **state)
{
    struct fixture *fixture = *state;
    call(fixture->game, "screen.open", "{\"name\": \"a\", \"persist\": true}");
    slcdc_open_screen(fixture->other, "a", SLCDC_ALERT);
    slcdc_sync(fixture->game);
    restart(fixture, SIGKILL);
    assert_int_equal(slcdc_write(fixture->game, 0, 0, "shared"), 0);
    assert_result_has(fixture->other, "screen.list",
                      "\"alert\",\"persist\":false,\"visible\":true}]");
}

static void a_reload_to_another_size_is_a_redraw_even_without_a_screen(void **state)
{
    struct fixture *fixture = *state;
    int cols, rows;
    assert_int_equal(slcdc_get_size(fixture->game, &cols, &rows), 0);
    write_config(fixture, "[lcd]\nsize = 20x4\n");
    kill(fixture->daemon, SIGHUP);
    assert_string_equal(expect(fixture->game, SLCDC_EVENT_REDRAW)->method, "display.reconfigured");
    assert_int_equal(slcdc_get_size(fixture->game, &cols, &rows), 0);
    assert_int_equal(cols, 20);
}

static void a_call_that_timed_out_is_restored_too(void **state)
{
    struct fixture *fixture = *state;
    slcdc_set_timeout(fixture->game, 20);
    kill(fixture->daemon, SIGSTOP);
    waitpid(fixture->daemon, NULL, WUNTRACED);
    assert_int_equal(slcdc_open_screen(fixture->game, "late", SLCDC_NORMAL), SLCDC_E_TIMEOUT);
    kill(fixture->daemon, SIGCONT);
    slcdc_set_timeout(fixture->game, PATIENCE_MS);
    slcdc_sync(fixture->game);
    restart(fixture, SIGKILL);
    assert_result_has(fixture->game, "screen.list", "\"late\"");
}

static void waiting_for_events_restores_a_thousand_screens(void **state)
{
    struct fixture *fixture = *state;
    for (int i = 0; i < 1000; i++)
        assert_int_equal(call(fixture->game, "screen.open", "{\"name\": \"%063d\"}", i), 0);
    restart(fixture, SIGKILL);
    skip_to(fixture->game, SLCDC_EVENT_REDRAW);
    json_t *screens = list_screens(fixture->other);
    assert_int_equal(json_array_size(screens), 1000);
    json_decref(screens);
}

static void a_refused_handle_pauses_between_its_tries(void **state)
{
    static const char refusal[] =
        "{\"jsonrpc\":\"2.0\",\"error\":{\"code\":-32004,\"message\":\"full\"},\"id\":null}\n";
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    snprintf(address.sun_path, sizeof address.sun_path, "%s/full",
             ((struct fixture *)*state)->folder);
    int listener = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0);
    assert_int_equal(bind(listener, (struct sockaddr *)&address, sizeof address), 0);
    assert_int_equal(listen(listener, 1), 0);
    struct slcdc *slcdc = slcdc_new(address.sun_path);
    uint64_t start_ms = clock_now_ms();
    for (int tries = 0; tries < 3;) {
        const struct slcdc_event *event;
        if (slcdc_next_event(slcdc, 1, &event))
            assert_int_equal(event->type, SLCDC_EVENT_DISCONNECTED);
        assert_in_range(clock_now_ms() - start_ms, 0, PATIENCE_MS);
        int fd = accept(listener, NULL, NULL);
        if (fd >= 0) {
            tries += send(fd, refusal, strlen(refusal), MSG_NOSIGNAL) > 0;
            close(fd);
        }
    }
    assert_true(clock_now_ms() - start_ms >= 400);
    slcdc_free(slcdc);
    close(listener);
    unlink(address.sun_path);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_frame_is_not_seen_until_it_is_committed),
        TEST(errors_have_a_code_and_a_cause),
        TEST(a_frames_error_names_its_call),
        TEST(a_sprite_is_cut_at_every_edge),
        TEST(rows_bars_marquees_and_big_digits_are_drawn),
        TEST(a_screen_that_is_taken_over_ends_with_the_handle),
        TEST(events_that_came_during_a_call_keep_the_descriptor_readable),
        TEST(after_a_restart_the_screen_is_back_and_the_caller_redraws),
        TEST(a_late_reply_is_not_taken_for_the_next),
        TEST(restarts_anywhere_leave_the_session_as_it_is_without_them),
        TEST(a_closed_screen_stays_closed_and_the_default_one_is_spared),
        TEST(a_screen_that_expires_while_the_daemon_is_away_is_closed),
        TEST(a_screen_that_was_taken_over_is_not_taken_back),
        TEST(a_reload_to_another_size_is_a_redraw_even_without_a_screen),
        TEST(a_call_that_timed_out_is_restored_too),
        TEST(waiting_for_events_restores_a_thousand_screens),
        TEST(a_refused_handle_pauses_between_its_tries),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
