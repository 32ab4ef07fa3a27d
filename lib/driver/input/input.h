/* input.h: the ways to read keys from the echo. Each is a file that fills in a `struct input`. */
#pragma once

#include "lib/driver/waveform.h"
#include "lib/driver/wiring.h"

/* A source is one thing that can be pressed. Each input has a range of them. */
enum {
    FIRST_BUTTON_SOURCE = 0,
    BUTTON_SOURCES = 8,
    FIRST_ENCODER_SOURCE = FIRST_BUTTON_SOURCE + BUTTON_SOURCES,
    ENCODER_SOURCES = 2, /* anticlockwise, then clockwise */
    FIRST_KEYPAD_SOURCE = FIRST_ENCODER_SOURCE + ENCODER_SOURCES,
    KEYPAD_SOURCES = 16,
    SOURCE_COUNT = FIRST_KEYPAD_SOURCE + KEYPAD_SOURCES
};

/* Contacts bounce for about 5 ms. */
enum { DEBOUNCE_MS = 8 };

/* The state of the buttons. Starts zeroed, with no button down. */
struct debouncer {
    bool has_started; /* buttons.c has set `down` from the reader's `start_pins` */
    uint8_t down, last;
    uint64_t since_ms[8];
};

/* Takes a reading, in which a button pulls its pin low. Returns the pins whose bit in `down` has
 * changed, which takes two readings DEBOUNCE_MS apart and no different one between them. */
uint8_t debouncer_take(struct debouncer *debouncer, uint8_t pins, uint64_t now_ms);

struct encoder_state {
    bool has_reading, is_turning;
    int phase;  /* of the Gray code: 0 with both contacts open, and counting up clockwise */
    int offset; /* changes since the last detent */
    bool is_way_unknown; /* the knob left that detent too fast to see which way */
    int heading;         /* 1 or -1: the way of the last step, while the knob keeps turning */
    uint64_t moved_ms;
};

/* A run is the clocking from one time that the transmitter is known to be empty to the next. */
struct keypad_state {
    bool is_resting, are_pulses_under_way;
    uint64_t rested_ms;
    struct keypad_run {
        bool is_sound; /* it holds nothing but whole frames so far */
        int turns, highs, bit_count, key_count;
        uint8_t bits, keys[4 * KEYPAD_SOURCES];
    } run;
};

/* What one input remembers, and where it reports. */
struct input_reader {
    const struct wiring *wiring;
    /* Zeroed whenever the reading starts afresh. */
    union input_state {
        struct debouncer buttons;
        struct encoder_state encoder;
        struct keypad_state keypad;
    } state;
    bool is_asleep; /* the display is, so a key must be noticed, but not at once */
    /* Of a keypad, since the daemon started. A broken frame has a wrong start or stop bit. */
    struct frame_counts {
        uint64_t whole, broken;
    } frames;
    uint8_t start_pins; /* the last levels that were seen before the reading started */
    void (*report)(void *context, int source, bool pressed);
    void *context;
};

struct input_echo {
    const uint8_t *pins; /* pins[i] is the levels just before sample i */
    size_t count;        /* at least 1 */
    bool is_own;         /* it is that of the input's own samples, not of a whole waveform */
    uint32_t rate_hz;
    uint64_t end_ms;
};

/* While the display sleeps: two readings still fall into a press of 80 ms. */
enum { ASLEEP_POLL_MS = 36 };

/* For poll_ms(): the input needs the echo of every moment, but may get it late. */
#define POLL_CONTINUOUSLY UINT32_MAX

struct input {
    int first_source, source_count;

    /* How long it can now go without an echo; 0 if it has samples to add at once. */
    uint32_t (*poll_ms)(const struct input_reader *reader);
    /* May append to a waveform that is about to be sent, and may be empty. Optional. */
    void (*add_samples)(struct input_reader *reader, struct waveform *wave);
    /* Gets the echo of each waveform: of just the samples that it added, if there were any. */
    void (*take_echo)(struct input_reader *reader, struct input_echo echo);
};

extern const struct input input_buttons, input_encoder, input_keypad;

enum { INPUT_COUNT = 3 };
extern const struct input *const inputs[INPUT_COUNT];

/* Reports a press and its release, for a source that is never held. */
void input_tap(struct input_reader *reader, int source);
