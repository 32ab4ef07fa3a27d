/* stepped_client: a libslcdc program that does nothing until it is told to, so that a test decides
 * when it reconnects.
 *
 * A line "METHOD PARAMS" makes that call and prints its code. "events" prints the events that have
 * come, on one line. "resume" does the same, but first waits for a REDRAW. */
#include <slcdc.h>

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { PATIENCE_MS = 20000 };

static void print_events(struct slcdc *slcdc, bool awaits_redraw)
{
    const struct slcdc_event *event;
    while (slcdc_next_event(slcdc, awaits_redraw ? PATIENCE_MS : 0, &event) == 1) {
        if (event->type == SLCDC_EVENT_REDRAW)
            awaits_redraw = false;
        else if (event->type == SLCDC_EVENT_KEY && event->pressed)
            printf("key:%s ", event->key);
        else if (*event->method && event->type != SLCDC_EVENT_KEY)
            printf("%s:%s ", strchr(event->method, '.') + 1, event->screen);
    }
    puts("");
}

int main(void)
{
    struct slcdc *slcdc = slcdc_new(NULL);
    char line[512];
    while (fgets(line, sizeof line, stdin)) {
        char *params = line;
        const char *verb = strsep(&params, " \n");
        if (strchr(verb, '.'))
            printf("%d\n", slcdc_call(slcdc, verb, params, NULL));
        else
            print_events(slcdc, strcmp(verb, "resume") == 0);
        fflush(stdout);
    }
    slcdc_free(slcdc);
    return 0;
}
