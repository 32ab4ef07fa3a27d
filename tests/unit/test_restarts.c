/* What libslcdc sets up again after a restart of the daemon. */
#include "lib/base/clock.h"
#include "lib/base/json_fields.h"
#include "tests/unit/library_fixture.h"

#include <jansson.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <unistd.h>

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

static void a_sprite_is_cut_to_the_new_size_even_if_no_event_is_read(void **state)
{
    struct fixture *fixture = *state;
    assert_int_equal(slcdc_draw_sprite(fixture->game, 0, 0, "a\nb"), 0);
    write_config(fixture, "[lcd]\nsize = 8x1\n");
    kill(fixture->daemon, SIGHUP);
    for (int ms = 0, cols = 0, rows; cols != 8; ms++, poll(NULL, 0, 1)) {
        assert_in_range(ms, 0, PATIENCE_MS);
        slcdc_get_size(fixture->other, &cols, &rows);
    }
    assert_int_equal(slcdc_clear(fixture->game), 0);
    assert_int_equal(slcdc_draw_sprite(fixture->game, 0, 0, "c\nd"), 0);
    assert_result_has(fixture->game, "display.get", "[\"c       \"]");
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(restarts_anywhere_leave_the_session_as_it_is_without_them),
        TEST(a_closed_screen_stays_closed_and_the_default_one_is_spared),
        TEST(a_screen_that_expires_while_the_daemon_is_away_is_closed),
        TEST(a_screen_that_was_taken_over_is_not_taken_back),
        TEST(a_sprite_is_cut_to_the_new_size_even_if_no_event_is_read),
        TEST(a_reload_to_another_size_is_a_redraw_even_without_a_screen),
        TEST(a_call_that_timed_out_is_restored_too),
        TEST(waiting_for_events_restores_a_thousand_screens),
        TEST(a_refused_handle_pauses_between_its_tries),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
