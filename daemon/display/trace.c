#include "daemon/display/trace.h"

#include "lib/base/clock.h"
#include "lib/base/log.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

enum { TICK_NS = 100, LEAD_IN_NS = 10000, FIRST_ID = 'a' };

static void write_levels(const struct trace *trace, uint64_t ns, uint8_t pins)
{
    fprintf(trace->file, "#%" PRIu64 "\n", ns / TICK_NS);
    for (int pin = 0; pin < 8; pin++)
        if (pins >> pin & 1)
            fprintf(trace->file, "%d%c\n", trace->level >> pin & 1, FIRST_ID + pin);
}

bool trace_open(struct trace *trace, const char *path, const struct wiring *wiring)
{
    /* Until bit-bang mode starts, every pin is high. */
    *trace =
        (struct trace){fopen(path, "we"), wiring_outputs(wiring), 0xFF, clock_now_ns(), LEAD_IN_NS};
    if (!trace->file) {
        log_line("cannot write the trace %s: %s", path, strerror(errno));
        return false;
    }
    fprintf(trace->file, "$version slcdcd %s $end\n$timescale %d ns $end\n", PACKAGE_VERSION,
            TICK_NS);
    fputs("$scope module ft232h $end\n", trace->file);
    for (int pin = 0; pin < 8; pin++)
        if (trace->pins >> pin & 1)
            fprintf(trace->file, "$var wire 1 %c %s $end\n", FIRST_ID + pin,
                    wiring_signal_on(wiring, pin));
    fputs("$upscope $end\n$enddefinitions $end\n", trace->file);
    write_levels(trace, 0, trace->pins);
    return true;
}

void trace_close(struct trace *trace)
{
    if (!trace->file)
        return;
    write_levels(trace, trace->end_ns, 0);
    fclose(trace->file);
    trace->file = NULL;
}

void trace_add(struct trace *trace, const uint8_t *samples, size_t count, uint32_t rate_hz)
{
    if (!trace->file)
        return;
    uint64_t length_ns = count * NS_PER_S / rate_hz;
    uint64_t now_ns = clock_now_ns() - trace->origin_ns;
    uint64_t start_ns = now_ns > trace->end_ns + length_ns ? now_ns - length_ns : trace->end_ns;
    trace->end_ns = start_ns + length_ns;
    for (size_t i = 0; i < count; i++) {
        uint8_t changed = (samples[i] ^ trace->level) & trace->pins;
        trace->level = samples[i];
        if (changed)
            write_levels(trace, start_ns + i * NS_PER_S / rate_hz, changed);
    }
    if (fflush(trace->file) != 0 || ferror(trace->file)) {
        log_line("the trace ends here: %s", strerror(errno));
        trace_close(trace);
    }
}
