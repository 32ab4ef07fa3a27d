#include "daemon/display/refresher.h"

#include "lib/base/clock.h"
#include "lib/base/timer.h"

/* A picture stands still after so long without a change. */
enum { STILL_MS = 1000 };

/* A slice waits for a change longer than a frame at 60 a second, even on libevent's coarse clock.
 * With a short period it waits less, so that a refresh still takes about one. */
enum { SLICE_WAIT_MS = 25, MOST_SLICES = 40 };

static void fall_due(struct refresher *refresher, enum refresh_due due)
{
    if (due > refresher->due)
        refresher->due = due;
    event_active(refresher->render, 0, 0);
}

static void wait_for_change(struct refresher *refresher)
{
    uint32_t share_ms = *refresher->period_ms / MOST_SLICES;
    timer_start(refresher->timer, share_ms < SLICE_WAIT_MS ? share_ms : SLICE_WAIT_MS);
}

static void wait_for_period(struct refresher *refresher)
{
    uint64_t now_ms = clock_now_ms(), next_ms = refresher->began_ms + *refresher->period_ms;
    refresher->is_slicing = false;
    if (*refresher->period_ms)
        timer_start(refresher->timer, next_ms > now_ms ? next_ms - now_ms : 0);
    else
        evtimer_del(refresher->timer);
}

static void on_timer(evutil_socket_t fd, short what, void *context)
{
    struct refresher *refresher = context;
    uint64_t now_ms = clock_now_ms();
    if (refresher->wants_whole || now_ms >= refresher->changed_ms + STILL_MS) {
        fall_due(refresher, REFRESH_WHOLE);
    } else if (refresher->is_slicing) {
        fall_due(refresher, REFRESH_SLICE);
    } else {
        refresher->is_slicing = true;
        refresher->began_ms = now_ms;
        wait_for_change(refresher);
    }
}

void refresher_start(struct refresher *refresher, const uint32_t *period_ms, struct event *render)
{
    *refresher = (struct refresher){
        .period_ms = period_ms,
        .render = render,
        .timer = evtimer_new(event_get_base(render), on_timer, refresher),
    };
}

void refresher_stop(struct refresher *refresher)
{
    event_free(refresher->timer);
}

void refresher_pause(struct refresher *refresher)
{
    refresher->due = REFRESH_NONE;
    refresher->is_slicing = refresher->wants_whole = false;
    evtimer_del(refresher->timer);
}

void refresher_demand(struct refresher *refresher)
{
    fall_due(refresher, REFRESH_WHOLE);
}

void refresher_demand_in(struct refresher *refresher, uint32_t ms)
{
    if (refresher->due == REFRESH_WHOLE)
        return;
    refresher_pause(refresher);
    refresher->wants_whole = true;
    timer_start(refresher->timer, ms);
}

void refresher_played_change(struct refresher *refresher)
{
    refresher->changed_ms = clock_now_ms();
    if (refresher->is_slicing)
        fall_due(refresher, REFRESH_SLICE_IF_FREE);
}

void refresher_played_slice(struct refresher *refresher, bool was_last)
{
    refresher->due = REFRESH_NONE;
    if (was_last)
        wait_for_period(refresher);
    else
        wait_for_change(refresher);
}

void refresher_played_whole(struct refresher *refresher)
{
    refresher_pause(refresher);
    refresher->began_ms = clock_now_ms();
    wait_for_period(refresher);
}
