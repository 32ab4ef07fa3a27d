#include "daemon/display/refresher.h"

#include "lib/base/clock.h"
#include "lib/base/timer.h"

/* A picture stands still after so long without a change. */
enum { STILL_MS = 1000 };

/* A contact that has moved may make a key within this time. */
enum { KEY_MS = 100 };

/* A slice waits for a change longer than a frame at 60 a second, even on libevent's coarse clock.
 * With a short period it waits less, so that a refresh still takes about one. */
enum { SLICE_WAIT_MS = 25, MOST_SLICES = 40 };

static void fall_due(struct refresher *refresher, enum refresh_due due)
{
    if (due > refresher->due)
        refresher->due = due;
    event_active(refresher->render, 0, 0);
}

static bool is_still(const struct refresher *refresher)
{
    return clock_now_ms() >= refresher->changed_ms + STILL_MS;
}

/* Under a still picture there is no change to wait for, so the next slice is due at once. But when
 * a contact has just moved, a key and its answer are on their way, and the wire is left free. */
static void schedule_slice(struct refresher *refresher)
{
    uint32_t share_ms = *refresher->period_ms / MOST_SLICES;
    timer_start(refresher->timer, share_ms < SLICE_WAIT_MS ? share_ms : SLICE_WAIT_MS);
    bool expects_key = clock_now_ms() < refresher->poller->moved_ms + KEY_MS;
    if (is_still(refresher) && poller_is_listening(refresher->poller) && !expects_key)
        fall_due(refresher, REFRESH_SLICE_IF_FREE);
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
    bool is_idle = is_still(refresher) && !poller_is_listening(refresher->poller);
    if (refresher->wants_whole || is_idle) {
        fall_due(refresher, REFRESH_WHOLE);
    } else if (refresher->is_slicing) {
        fall_due(refresher, REFRESH_SLICE);
    } else {
        refresher->is_slicing = true;
        refresher->began_ms = clock_now_ms();
        schedule_slice(refresher);
    }
}

void refresher_start(struct refresher *refresher, const uint32_t *period_ms,
                     const struct poller *poller, struct event *render)
{
    *refresher = (struct refresher){
        .period_ms = period_ms,
        .poller = poller,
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
        schedule_slice(refresher);
}

void refresher_played_whole(struct refresher *refresher)
{
    refresher_pause(refresher);
    refresher->began_ms = clock_now_ms();
    wait_for_period(refresher);
}
