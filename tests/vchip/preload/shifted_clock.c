/* shifted-clock.so: adds $CLOCK_SHIFT_S seconds to the wall clock. */
#include <stdlib.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

int preload_clock_gettime(clockid_t clock, struct timespec *now) __asm__("clock_gettime");

int preload_clock_gettime(clockid_t clock, struct timespec *now)
{
    int result = (int)syscall(SYS_clock_gettime, clock, now);
    const char *shift = clock == CLOCK_REALTIME ? getenv("CLOCK_SHIFT_S") : NULL;
    if (shift)
        now->tv_sec += strtol(shift, NULL, 10);
    return result;
}
