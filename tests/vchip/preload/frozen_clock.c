/* frozen-clock.so: CLOCK_MONOTONIC stands still, and with it all that scrolls, blinks or spins. */
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

int preload_clock_gettime(clockid_t clock, struct timespec *now) __asm__("clock_gettime");

int preload_clock_gettime(clockid_t clock, struct timespec *now)
{
    *now = (struct timespec){.tv_sec = 1000};
    return clock == CLOCK_MONOTONIC ? 0 : (int)syscall(SYS_clock_gettime, clock, now);
}
