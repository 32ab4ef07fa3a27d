#include "daemon/screens/sleep.h"

#include "lib/base/clock.h"
#include "lib/base/timer.h"

#include <sys/param.h>

/* How long activity wakes the display if the configuration sets no time. */
enum { DEFAULT_AWAKE_MS = 30000 };

bool sleep_is_enabled(const struct sleep *sleep)
{
    return sleep->can_darken && (sleep->is_requested || sleep->after_ms);
}

static bool has_alert_preventing_sleep(const struct sleep *sleep)
{
    const struct screen *alert;
    TAILQ_FOREACH(alert, &sleep->stack->levels[PRIORITY_ALERT], level)
        if (alert->prevents_sleep)
            return true;
    return false;
}

/* The display is asleep once its time awake is over and no alert is left that woke it. */
void sleep_review(struct sleep *sleep, uint64_t now_ms)
{
    bool is_asleep = false;
    if (sleep_is_enabled(sleep) && now_ms < sleep->awake_until_ms)
        timer_start(sleep->timer, sleep->awake_until_ms - now_ms);
    else if (sleep_is_enabled(sleep))
        is_asleep = !has_alert_preventing_sleep(sleep);
    if (is_asleep == sleep->is_asleep)
        return;
    sleep->is_asleep = is_asleep;
    sleep->changed(sleep->context);
}

static void on_timer(evutil_socket_t fd, short what, void *sleep)
{
    sleep_review(sleep, clock_now_ms());
}

void sleep_start(struct sleep *sleep, struct event_base *base, const struct stack *stack,
                 void (*changed)(void *context), void *context)
{
    *sleep = (struct sleep){
        .brightness_percent = CONFIGURED_BRIGHTNESS,
        .stack = stack,
        .timer = evtimer_new(base, on_timer, sleep),
        .changed = changed,
        .context = context,
    };
}

void sleep_stop(struct sleep *sleep)
{
    event_free(sleep->timer);
}

/* A new time without activity counts from now. A reload does not wake a sleeping display, unless
 * it takes away the reason to sleep. */
void sleep_configure(struct sleep *sleep, uint32_t after_ms, bool can_darken, uint64_t now_ms)
{
    if (after_ms != sleep->after_ms && !sleep->is_asleep && !sleep->is_requested)
        sleep->awake_until_ms = now_ms + after_ms;
    sleep->after_ms = after_ms;
    sleep->can_darken = can_darken;
    sleep_review(sleep, now_ms);
}

void sleep_request(struct sleep *sleep, bool is_requested, uint64_t now_ms)
{
    sleep->is_requested = is_requested;
    if (!is_requested) {
        sleep_wake_for(sleep, sleep->after_ms, now_ms);
        return;
    }
    struct screen *alert;
    TAILQ_FOREACH(alert, &sleep->stack->levels[PRIORITY_ALERT], level)
        alert->prevents_sleep = false;
    sleep->awake_until_ms = 0;
    sleep_review(sleep, now_ms);
}

void sleep_wake_for(struct sleep *sleep, uint32_t ms, uint64_t now_ms)
{
    sleep->awake_until_ms = MAX(sleep->awake_until_ms, now_ms + ms);
    sleep_review(sleep, now_ms);
}

bool sleep_note_activity(struct sleep *sleep, uint64_t now_ms)
{
    bool was_asleep = sleep->is_asleep;
    sleep_wake_for(sleep, sleep->after_ms ? sleep->after_ms : DEFAULT_AWAKE_MS, now_ms);
    return was_asleep;
}

void sleep_note_alert(struct sleep *sleep, struct screen *alert, uint64_t now_ms)
{
    alert->prevents_sleep = true;
    sleep_note_activity(sleep, now_ms);
}
