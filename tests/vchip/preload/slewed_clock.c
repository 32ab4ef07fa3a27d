/* slewed-clock.so: slows CLOCK_MONOTONIC by a twelfth, the most that chrony does by default. */
#include <sys/syscall.h>
#include <unistd.h>

#include "lib/base/clock.h"

int preload_clock_gettime(clockid_t clock, struct timespec *now) __asm__("clock_gettime");

int preload_clock_gettime(clockid_t clock, struct timespec *now)
{
    static uint64_t start_ns; /* set before there is a second thread */
    int result = (int)syscall(SYS_clock_gettime, clock, now);
    if (result != 0 || clock != CLOCK_MONOTONIC)
        return result;
    uint64_t ns = (uint64_t)now->tv_sec * NS_PER_S + (uint64_t)now->tv_nsec;
    if (!start_ns)
        start_ns = ns;
    ns -= (ns - start_ns) / 12;
    *now = (struct timespec){(time_t)(ns / NS_PER_S), (long)(ns % NS_PER_S)};
    return 0;
}
