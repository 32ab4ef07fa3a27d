/* scenario_client NAME: the C program of scenario.py. scenario_client.py is its twin.
 *
 * It obeys the lines "open PRIORITY", "write TEXT", "score NUMBER" and "close -", and prints the
 * keys that it gets. A call on a screen that has been closed fails, and that is ignored. */
#include <slcdc.h>

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct scenario_program {
    struct slcdc *slcdc;
    const char *name;
    char text[64];
    int score; /* 0 for none */
};

static void draw(const struct scenario_program *program)
{
    slcdc_begin(program->slcdc);
    slcdc_clear(program->slcdc);
    slcdc_write(program->slcdc, 0, 0, program->name);
    slcdc_write(program->slcdc, 1, 0, program->text);
    if (program->score)
        slcdc_set_score(program->slcdc, program->score);
    slcdc_commit(program->slcdc);
}

static enum slcdc_priority priority_of(const char *name)
{
    static const char *const names[] = {"background", "normal", "foreground", "alert"};
    enum slcdc_priority priority = SLCDC_BACKGROUND;
    while (priority < SLCDC_ALERT && strcmp(names[priority], name) != 0)
        priority++;
    return priority;
}

static void obey(struct scenario_program *program, const char *verb, const char *value)
{
    if (strcmp(verb, "open") == 0)
        slcdc_open_screen(program->slcdc, program->name, priority_of(value));
    else if (strcmp(verb, "write") == 0)
        snprintf(program->text, sizeof program->text, "%s", value);
    else if (strcmp(verb, "score") == 0)
        program->score = (int)strtol(value, NULL, 10);
    else
        slcdc_call(program->slcdc, "screen.close", NULL, NULL);
    draw(program);
}

static void take_events(const struct scenario_program *program)
{
    const struct slcdc_event *event;
    while (slcdc_next_event(program->slcdc, 0, &event) == 1) {
        if (event->type == SLCDC_EVENT_REDRAW)
            draw(program);
        else if (event->type == SLCDC_EVENT_KEY && event->pressed)
            puts(event->key);
    }
}

int main(int argc, char **argv)
{
    struct scenario_program program = {.slcdc = slcdc_new(NULL), .name = argv[argc - 1]};
    setvbuf(stdin, NULL, _IONBF, 0);
    setvbuf(stdout, NULL, _IOLBF, 0);
    slcdc_listen(program.slcdc);
    struct pollfd inputs[] = {{.fd = STDIN_FILENO, .events = POLLIN},
                              {.fd = slcdc_fd(program.slcdc), .events = POLLIN}};
    for (;;) {
        char line[128], verb[16], value[64];
        poll(inputs, 2, -1);
        take_events(&program);
        if (!inputs[0].revents)
            continue;
        if (!fgets(line, sizeof line, stdin) || sscanf(line, "%15s %63s", verb, value) != 2)
            break;
        obey(&program, verb, value);
    }
    slcdc_free(program.slcdc);
    return 0;
}
