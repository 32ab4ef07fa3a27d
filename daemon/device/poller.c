#include "daemon/device/poller.h"

#include "lib/base/clock.h"

#include <string.h>
#include <sys/timerfd.h>
#include <unistd.h>

enum { READING_NS = 2000 };

/* A change of the picture may wait this long. At two million samples a second the echo still fits
 * one USB read, so a reading costs two wake-ups. */
enum { CONTINUOUS_READING_NS = 32000000 };

static void start_afresh(const struct poller *poller, struct polled_input *polled)
{
    polled->reader.start_pins = poller->last_pins;
    memset(&polled->reader.state, 0, sizeof polled->reader.state);
    polled->starts++;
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

static void become_due(struct poller *poller)
{
    poller->is_due = true;
    event_active(poller->render, 0, 0);
}

static void set_period(struct poller *poller, uint32_t period_ms)
{
    if (period_ms == poller->period_ms)
        return;
    poller->period_ms = period_ms;
    struct timespec period = {.tv_nsec = (long)(period_ms * NS_PER_MS)};
    timerfd_settime(poller->timer_fd, 0, &(struct itimerspec){period, period}, NULL);
}

/* One reading serves every input, so the most impatient one sets the pace. */
static void set_pace(struct poller *poller)
{
    uint32_t period_ms = 0;
    poller->is_continuous = false;
    for (int i = 0; i < INPUT_COUNT; i++) {
        if (!poller->polled[i].is_read)
            continue;
        uint32_t poll_ms = inputs[i]->poll_ms(&poller->polled[i].reader);
        if (!poll_ms) {
            become_due(poller);
            return;
        }
        if (poll_ms == POLL_CONTINUOUSLY)
            poller->is_continuous = true;
        else if (!period_ms || poll_ms < period_ms)
            period_ms = poll_ms;
    }
    if (poller->is_continuous) {
        set_period(poller, 0);
        become_due(poller);
        return;
    }
    set_period(poller, period_ms);
    if (!period_ms)
        poller->is_due = false;
}

void poller_review(struct poller *poller)
{
    for (int i = 0; i < INPUT_COUNT; i++) {
        struct polled_input *polled = &poller->polled[i];
        bool wanted = poller->rate_hz && is_wanted(poller, inputs[i]);
        if (wanted && !polled->is_read)
            start_afresh(poller, polled);
        polled->is_read = wanted;
        polled->reader.is_asleep = poller->listener.is_asleep(poller->listener.context);
    }
    set_pace(poller);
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

bool poller_is_listening(const struct poller *poller)
{
    for (int i = 0; i < INPUT_COUNT; i++)
        if (poller->polled[i].is_read && !poller->polled[i].reader.is_asleep)
            return true;
    return false;
}

void poller_release(struct poller *poller)
{
    for (int source = 0; source < SOURCE_COUNT; source++)
        report(poller, source, false);
    for (int i = 0; i < INPUT_COUNT; i++)
        start_afresh(poller, &poller->polled[i]);
}

void poller_port_opened(struct poller *poller, uint32_t rate_hz)
{
    poller->rate_hz = rate_hz;
}

void poller_port_closed(struct poller *poller)
{
    poller->rate_hz = 0;
    poller->has_last_pins = false;
    poller_release(poller);
}

/* Every sample reads the inputs, so a reading takes a waveform of its own only on an idle wire,
 * where it holds nothing up. */
struct input_spans poller_add_samples(struct poller *poller, struct waveform *wave,
                                      bool is_wire_busy)
{
    struct input_spans spans;
    for (int i = 0; i < INPUT_COUNT; i++) {
        struct polled_input *polled = &poller->polled[i];
        size_t first = wave->count;
        if (polled->is_read && poller->is_due && inputs[i]->add_samples)
            inputs[i]->add_samples(&polled->reader, wave);
        spans.own[i] = (struct input_span){first, wave->count - first, polled->starts};
    }
    if (poller->is_due && !wave->count && !is_wire_busy)
        waveform_hold(wave, poller->is_continuous ? CONTINUOUS_READING_NS : READING_NS);
    poller->is_due &= !wave->count;
    return spans;
}

void poller_take_echo(struct poller *poller, const struct input_spans *spans, const uint8_t *echo,
                      size_t count)
{
    /* The first sample after the port has opened shows which buttons were down already. */
    for (int i = 0; i < INPUT_COUNT && !poller->has_last_pins; i++)
        poller->polled[i].reader.start_pins = echo[0];
    if ((echo[count - 1] ^ poller->last_pins) & ~wiring_outputs(&poller->config->wiring))
        poller->moved_ms = clock_now_ms();
    poller->has_last_pins = true;
    poller->last_pins = echo[count - 1];

    for (int i = 0; i < INPUT_COUNT; i++) {
        struct polled_input *polled = &poller->polled[i];
        struct input_span own = spans->own[i];
        if (polled->is_read && polled->starts == own.starts)
            inputs[i]->take_echo(&polled->reader, (struct input_echo){
                                                      .pins = own.count ? echo + own.first : echo,
                                                      .count = own.count ? own.count : count,
                                                      .is_own = own.count,
                                                      .rate_hz = poller->rate_hz,
                                                      .end_ms = clock_now_ms(),
                                                  });
    }
    set_pace(poller);
    if (poller->is_due)
        become_due(poller);
}

static void on_tick(evutil_socket_t fd, short what, void *context)
{
    uint64_t ticks;
    if (read(fd, &ticks, sizeof ticks) > 0)
        become_due(context);
}

bool poller_start(struct poller *poller, const struct config *config,
                  const struct key_listener *listener, struct event *render)
{
    int fd = timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK | TFD_CLOEXEC);
    *poller = (struct poller){
        .config = config,
        .listener = *listener,
        .render = render,
        .timer_fd = fd,
        .tick = event_new(event_get_base(render), fd, EV_READ | EV_PERSIST, on_tick, poller),
    };
    for (int i = 0; i < INPUT_COUNT; i++)
        poller->polled[i].reader =
            (struct input_reader){.wiring = &config->wiring, .report = report, .context = poller};
    return fd >= 0 && event_add(poller->tick, NULL) == 0;
}

void poller_stop(struct poller *poller)
{
    event_free(poller->tick);
    if (poller->timer_fd >= 0)
        close(poller->timer_fd);
}
