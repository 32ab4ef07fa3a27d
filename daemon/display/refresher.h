/* refresher.h: when the displays are refreshed, so that no frame waits for it.
 *
 * A still picture is refreshed whole, which takes the fewest wake-ups. While keys are being polled,
 * the daemon is awake anyway and a change may come at any moment, so it is refreshed in slices, one
 * straight after the other.
 *
 * A picture that keeps changing is refreshed in slices too. Each is sent right behind a change,
 * when the next change is furthest away, or by itself if no change comes soon. */
#pragma once

#include "daemon/device/poller.h"

#include <event2/event.h>
#include <stdbool.h>
#include <stdint.h>

enum refresh_due {
    REFRESH_NONE,
    REFRESH_SLICE_IF_FREE, /* unless a change is waiting */
    REFRESH_SLICE,
    REFRESH_WHOLE,
};

struct refresher {
    enum refresh_due due;      /* what the render loop should play next */
    const uint32_t *period_ms; /* 0 is never */
    const struct poller *poller;
    struct event *render, *timer;
    bool is_slicing, wants_whole;
    uint64_t began_ms, changed_ms;
};

/* Activates `render` whenever something falls due. */
void refresher_start(struct refresher *refresher, const uint32_t *period_ms,
                     const struct poller *poller, struct event *render);
void refresher_stop(struct refresher *refresher);

/* Nothing falls due from now until the next refresher_played_whole(). */
void refresher_pause(struct refresher *refresher);

/* Asks for a whole refresh, now or after a while. */
void refresher_demand(struct refresher *refresher);
void refresher_demand_in(struct refresher *refresher, uint32_t ms);

/* What the render loop has played. A start of the displays counts as a whole refresh. */
void refresher_played_change(struct refresher *refresher);
void refresher_played_slice(struct refresher *refresher, bool was_last);
void refresher_played_whole(struct refresher *refresher);
