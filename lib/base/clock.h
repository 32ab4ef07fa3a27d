/* clock.h: the clocks that every program goes by. */
#pragma once

#include <stdint.h>
#include <time.h>

#define NS_PER_MS UINT64_C(1000000)
#define NS_PER_S UINT64_C(1000000000)

static inline uint64_t clock_read_ns(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (uint64_t)now.tv_sec * NS_PER_S + (uint64_t)now.tv_nsec;
}

static inline uint64_t clock_now_ns(void)
{
    return clock_read_ns(CLOCK_MONOTONIC);
}

/* For timing hardware: a time service may slew the other clock by several per cent. */
static inline uint64_t clock_raw_ns(void)
{
    return clock_read_ns(CLOCK_MONOTONIC_RAW);
}

/* Since 1970. It may jump either way, but it means the same after a reboot. */
static inline int64_t clock_wall_ms(void)
{
    return (int64_t)(clock_read_ns(CLOCK_REALTIME) / NS_PER_MS);
}

/* How far the wall clock is ahead of clock_now_ms(). This changes only when the clock is set. */
static inline int64_t clock_wall_lead_ms(void)
{
    int64_t wall_ns = (int64_t)clock_read_ns(CLOCK_REALTIME);
    return (wall_ns - (int64_t)clock_now_ns()) / (int64_t)NS_PER_MS;
}

static inline uint64_t clock_now_ms(void)
{
    return clock_now_ns() / NS_PER_MS;
}
