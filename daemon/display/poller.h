/* poller.h: reads each input while one of its keys would have an effect. */
#pragma once

#include "daemon/config/config.h"

/* `source` is below SOURCE_COUNT, and `name` is the key that the configuration gives it. */
struct key_listener {
    /* Whether a change at the source would have an effect. */
    bool (*wants)(void *context, int source, const char *name);
    /* A release may come without a press. */
    void (*take)(void *context, int source, const char *name, bool pressed);
    void *context;
};

/* The samples of one waveform whose echo each input gets. */
struct input_spans {
    size_t first[INPUT_COUNT], end[INPUT_COUNT];
};

struct poller {
    const struct config *config;
    struct key_listener listener;
    struct event *render; /* activated when an input is due */
    uint32_t rate_hz;     /* of the port; 0 while that is closed */
    struct polled_input {
        struct poller *poller;
        struct input_reader reader;
        struct event *timer; /* pending while the input is read */
        bool is_due;
    } polled[INPUT_COUNT];
};

void poller_start(struct poller *poller, const struct config *config,
                  const struct key_listener *listener, struct event *render);
void poller_stop(struct poller *poller);

void poller_port_opened(struct poller *poller, uint32_t rate_hz);
void poller_port_closed(struct poller *poller);

/* Asks the listener which keys it wants, and starts or stops reading each input. */
void poller_review(struct poller *poller);

/* Lets go of every key. */
void poller_release(struct poller *poller);

/* Gives each input its turn at a waveform, and later the echo of that waveform. */
struct input_spans poller_add_samples(struct poller *poller, struct waveform *wave,
                                      bool is_wire_busy);
void poller_take_echo(struct poller *poller, const struct input_spans *spans, const uint8_t *echo);
