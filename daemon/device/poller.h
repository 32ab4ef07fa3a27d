/* poller.h: reads each input while one of its keys would have an effect. */
#pragma once

#include "daemon/config/config.h"

/* `source` is below SOURCE_COUNT, and `name` is the key that the configuration gives it. */
struct key_listener {
    /* Whether a change at the source would have an effect. */
    bool (*wants)(void *context, int source, const char *name);
    /* A release may come without a press. */
    void (*take)(void *context, int source, const char *name, bool pressed);
    /* Whether a key would only wake the display. */
    bool (*is_asleep)(void *context);
    void *context;
};

/* The samples that each input added to one waveform. */
struct input_spans {
    struct input_span {
        size_t first, count;
        unsigned starts; /* as they were then: an echo from before a fresh start is of no use */
    } own[INPUT_COUNT];
};

struct poller {
    const struct config *config;
    struct key_listener listener;
    struct event *render; /* activated when an input is due */
    uint32_t rate_hz;     /* of the port; 0 while that is closed */
    int timer_fd;         /* the loop's own timers are too coarse for a knob */
    struct event *tick;
    uint32_t period_ms; /* of the timer; 0 while that is off */
    bool is_continuous; /* each reading is long, and the next follows at once */
    bool is_due;        /* until the next waveform */
    bool has_last_pins; /* an echo has come since the port opened */
    uint8_t last_pins;
    uint64_t moved_ms; /* when an input pin was last seen to change */
    struct polled_input {
        struct input_reader reader;
        bool is_read;
        unsigned starts;
    } polled[INPUT_COUNT];
};

/* False for want of a descriptor. poller_stop() must follow either way. */
bool poller_start(struct poller *poller, const struct config *config,
                  const struct key_listener *listener, struct event *render);
void poller_stop(struct poller *poller);

void poller_port_opened(struct poller *poller, uint32_t rate_hz);
void poller_port_closed(struct poller *poller);

/* Asks the listener which keys it wants, and starts or stops reading each input. */
void poller_review(struct poller *poller);

/* Whether an input is being read for a program, and not just to wake the display. */
bool poller_is_listening(const struct poller *poller);

/* Lets go of every key. */
void poller_release(struct poller *poller);

/* Gives each input its turn at a waveform, and later the echo of that waveform. */
struct input_spans poller_add_samples(struct poller *poller, struct waveform *wave,
                                      bool is_wire_busy);
void poller_take_echo(struct poller *poller, const struct input_spans *spans, const uint8_t *echo,
                      size_t count);
