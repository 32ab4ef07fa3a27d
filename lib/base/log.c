#include "lib/base/log.h"

#include "lib/base/clock.h"
#include "lib/base/controls.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

enum { BURST = 30, PERIOD_MS = 1000 };

/* A process has one standard error, and so one allowance. */
static bool is_allowed(void)
{
    static uint64_t paid_until_ms;
    uint64_t now_ms = clock_now_ms();
    if (paid_until_ms >= now_ms + BURST * PERIOD_MS)
        return false;
    paid_until_ms = (paid_until_ms > now_ms ? paid_until_ms : now_ms) + PERIOD_MS;
    return true;
}

void log_line(const char *format, ...)
{
    static unsigned long dropped;
    if (!is_allowed()) {
        dropped++;
        return;
    }
    char line[1024];
    va_list args;
    va_start(args, format);
    vsnprintf(line, sizeof line, format, args);
    va_end(args);
    replace_controls(line);
    if (dropped)
        fprintf(stderr, "slcdcd: %s (%lu lines before this were left out)\n", line, dropped);
    else
        fprintf(stderr, "slcdcd: %s\n", line);
    dropped = 0;
}
