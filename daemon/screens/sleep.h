/* sleep.h: whether the display is asleep, and how bright its digits are. Both concern the whole
 * display, so they belong to no screen.
 *
 * The display sleeps if display.sleep has asked for that, or if the configuration sets a time
 * without activity. In both cases activity wakes it for a while. */
#pragma once

#include "daemon/screens/stack.h"

#include <event2/event.h>

enum { CONFIGURED_BRIGHTNESS = -1, FULL_PERCENT = 100 };

struct sleep {
    /* These two are saved in the state file. */
    bool is_requested;      /* from display.sleep until display.wake */
    int brightness_percent; /* of the digits while awake, or CONFIGURED_BRIGHTNESS */

    bool is_asleep;
    bool can_darken;   /* a board that cannot go dark never sleeps */
    uint32_t after_ms; /* without activity; 0 for never */
    uint64_t awake_until_ms;
    const struct stack *stack;
    struct event *timer;
    void (*changed)(void *context); /* `is_asleep` has changed */
    void *context;
};

void sleep_start(struct sleep *sleep, struct event_base *base, const struct stack *stack,
                 void (*changed)(void *context), void *context);
void sleep_stop(struct sleep *sleep);

/* Takes the settings at the start, and again after a reload. */
void sleep_configure(struct sleep *sleep, uint32_t after_ms, bool can_darken, uint64_t now_ms);

/* Starts the sleep at once, even during an alert, or ends it. */
void sleep_request(struct sleep *sleep, bool is_requested, uint64_t now_ms);

/* Keeps the display awake for at least this long. */
void sleep_wake_for(struct sleep *sleep, uint32_t ms, uint64_t now_ms);

/* Returns whether the activity woke the display. */
bool sleep_note_activity(struct sleep *sleep, uint64_t now_ms);

/* A new alert is activity, and keeps the display awake for as long as it is an alert. */
void sleep_note_alert(struct sleep *sleep, struct screen *alert, uint64_t now_ms);

/* Call this when an alert may have ended. */
void sleep_review(struct sleep *sleep, uint64_t now_ms);

/* Whether the display sleeps when nothing happens. Every key then has an effect. */
bool sleep_is_enabled(const struct sleep *sleep);
