#include "tests/unit/library_fixture.h"

#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

void start_daemon(struct fixture *fixture)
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

void end_daemon(const struct fixture *fixture, int signal)
{
    kill(fixture->daemon, signal);
    waitpid(fixture->daemon, NULL, 0);
}

void write_config(const struct fixture *fixture, const char *text)
{
    FILE *file = fopen(fixture->config, "w");
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

int set_up(void **state)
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

int tear_down(void **state)
{
    struct fixture *fixture = *state;
    slcdc_free(fixture->game);
    slcdc_free(fixture->other);
    end_daemon(fixture, SIGTERM);
    unlink(fixture->config);
    return rmdir(fixture->folder);
}

void assert_result_has(struct slcdc *slcdc, const char *method, const char *text)
{
    char *result = NULL;
    assert_int_equal(slcdc_call(slcdc, method, NULL, &result), 0);
    if (!strstr(result, text))
        fail_msg("%s lacks %s", result, text);
    free(result);
}

/* As a game's own loop would get it. */
const struct slcdc_event *expect(struct slcdc *slcdc, enum slcdc_event_type type)
{
    const struct slcdc_event *event = NULL;
    do
        assert_int_equal(poll(&(struct pollfd){slcdc_fd(slcdc), POLLIN}, 1, PATIENCE_MS), 1);
    while (!slcdc_next_event(slcdc, 0, &event));
    assert_int_equal(event->type, type);
    return event;
}
