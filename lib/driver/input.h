/* input.h: the ways to read keys through the echo. Each is a file that fills in a `struct input`.
 */
#pragma once

#include "lib/driver/debouncer.h"
#include "lib/driver/waveform.h"

/* A source is one thing that can be pressed. Each input has a range of them. */
enum {
    FIRST_BUTTON_SOURCE = 0,
    BUTTON_SOURCES = 8,
    SOURCE_COUNT = FIRST_BUTTON_SOURCE + BUTTON_SOURCES
};

/* What one input remembers, and where it reports. */
struct input_reader {
    /* Zeroed whenever the reading starts afresh. */
    union input_state {
        struct debouncer buttons;
    } state;
    void (*report)(void *context, int source, bool pressed);
    void *context;
};

/* A waveform that is about to be sent. It may be empty. */
struct input_turn {
    struct waveform *wave;
    bool is_due;       /* `poll_ms` have passed */
    bool is_wire_busy; /* an earlier waveform is still under way */
};

struct input_echo {
    const uint8_t *pins; /* pins[i] is the levels just before sample i */
    size_t count;        /* at least 1 */
    uint32_t rate_hz;
    uint64_t end_ms;
};

struct input {
    int first_source, source_count;
    uint32_t poll_ms;

    /* Appends its samples, if any. It is handed the echo from the sample that it returns to the
     * last that it appended. */
    size_t (*add_samples)(struct input_reader *reader, struct input_turn turn);
    void (*take_echo)(struct input_reader *reader, struct input_echo echo);
};

extern const struct input input_buttons;

enum { INPUT_COUNT = 1 };
extern const struct input *const inputs[INPUT_COUNT];
