#include "lib/driver/waveform.h"

#include "lib/base/fatal.h"

#include <stdlib.h>
#include <string.h>

enum { NS_PER_S = 1000000000 };

void waveform_free(struct waveform *wave)
{
    free(wave->samples);
    *wave = (struct waveform){0};
}

void waveform_set(struct waveform *wave, uint8_t pins, bool high)
{
    wave->level = high ? wave->level | pins : wave->level & ~pins;
}

size_t waveform_span(const struct waveform *wave, uint32_t ns)
{
    return ((uint64_t)ns * wave->rate_hz + NS_PER_S - 1) / NS_PER_S;
}

static void append(struct waveform *wave, size_t count)
{
    if (wave->count + count > wave->capacity) {
        wave->capacity = 2 * (wave->count + count);
        wave->samples = allocated(realloc(wave->samples, wave->capacity));
    }
    memset(wave->samples + wave->count, wave->level, count);
    wave->count += count;
}

void waveform_hold(struct waveform *wave, uint32_t ns)
{
    append(wave, waveform_span(wave, ns));
}

void waveform_wait(struct waveform *wave, size_t due, size_t lead)
{
    if (wave->count + lead < due)
        append(wave, due - wave->count - lead);
}
