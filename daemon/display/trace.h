/* trace.h: the driven pins as a value change dump, for PulseView and GTKWave. */
#pragma once

#include "lib/driver/wiring.h"

#include <stdio.h>

struct trace {
    FILE *file; /* NULL while nothing is recorded */
    uint8_t pins, level;
    uint64_t origin_ns, end_ns;
};

/* Logs why if it fails. */
bool trace_open(struct trace *trace, const char *path, const struct wiring *wiring);
void trace_close(struct trace *trace);

/* Records a waveform that has just ended. */
void trace_add(struct trace *trace, const uint8_t *samples, size_t count, uint32_t rate_hz);
