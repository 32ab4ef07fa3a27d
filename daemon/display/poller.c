#include "daemon/display/poller.h"

#include "lib/base/clock.h"
#include "lib/base/timer.h"

#include <string.h>

static bool is_read(const struct polled_input *polled)
{
    return evtimer_pending(polled->timer, NULL);
}

static void start_afresh(struct polled_input *polled)
{
    memset(&polled->reader.state, 0, sizeof polled->reader.state);
}

static bool is_wanted(const struct poller *poller, const struct input *input)
{
    for (int i = 0; i < input->source_count; i++) {
        int source = input->first_source + i;
        const char *name = poller->config->key_names[source];
        if (*name && poller->listener.wants(poller->listener.context, source, name))
            return true;
    }
    return false;
}

void poller_review(struct poller *poller)
{
    for (int i = 0; i < INPUT_COUNT; i++) {
        struct polled_input *polled = &poller->polled[i];
        bool wanted = poller->rate_hz && is_wanted(poller, inputs[i]);
        if (wanted == is_read(polled))
            continue;
        start_afresh(polled);
        if (wanted)
            timer_start(polled->timer, inputs[i]->poll_ms);
        else
            evtimer_del(polled->timer);
    }
}

static void report(void *context, int source, bool pressed)
{
    struct poller *poller = context;
    const char *name = poller->config->key_names[source];
    if (*name)
        poller->listener.take(poller->listener.context, source, name, pressed);
    /* The release may be all that the listener was waiting for. */
    if (!pressed)
        poller_review(poller);
}

void poller_release(struct poller *poller)
{
    for (int source = 0; source < SOURCE_COUNT; source++)
        report(poller, source, false);
    for (int i = 0; i < INPUT_COUNT; i++)
        start_afresh(&poller->polled[i]);
}

void poller_port_opened(struct poller *poller, uint32_t rate_hz)
{
    poller->rate_hz = rate_hz;
}

void poller_port_closed(struct poller *poller)
{
    poller->rate_hz = 0;
    poller_release(poller);
}

struct input_spans poller_add_samples(struct poller *poller, struct waveform *wave,
                                      bool is_wire_busy)
{
    struct input_spans spans;
    for (int i = 0; i < INPUT_COUNT; i++) {
        struct polled_input *polled = &poller->polled[i];
        struct input_turn turn = {wave, polled->is_due, is_wire_busy};
        spans.first[i] = inputs[i]->add_samples(&polled->reader, turn);
        spans.end[i] = wave->count;
        polled->is_due = false;
    }
    return spans;
}

void poller_take_echo(struct poller *poller, const struct input_spans *spans, const uint8_t *echo)
{
    for (int i = 0; i < INPUT_COUNT; i++) {
        size_t count = spans->end[i] - spans->first[i];
        if (count && is_read(&poller->polled[i]))
            inputs[i]->take_echo(&poller->polled[i].reader,
                                 (struct input_echo){echo + spans->first[i], count, poller->rate_hz,
                                                     clock_now_ms()});
    }
}

static void on_due(evutil_socket_t fd, short what, void *context)
{
    struct polled_input *polled = context;
    polled->is_due = true;
    event_active(polled->poller->render, 0, 0);
}

void poller_start(struct poller *poller, const struct config *config,
                  const struct key_listener *listener, struct event *render)
{
    *poller = (struct poller){.config = config, .listener = *listener, .render = render};
    for (int i = 0; i < INPUT_COUNT; i++)
        poller->polled[i] = (struct polled_input){
            .poller = poller,
            .reader = {.report = report, .context = poller},
            .timer = event_new(event_get_base(render), -1, EV_PERSIST, on_due, &poller->polled[i]),
        };
}

void poller_stop(struct poller *poller)
{
    for (int i = 0; i < INPUT_COUNT; i++)
        event_free(poller->polled[i].timer);
}
