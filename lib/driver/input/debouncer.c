#include "lib/driver/input/debouncer.h"

uint8_t debouncer_take(struct debouncer *debouncer, uint8_t pins, uint64_t now_ms)
{
    uint8_t low = (uint8_t)~pins, changed = 0;
    for (int pin = 0; pin < 8; pin++) {
        if ((low ^ debouncer->last) >> pin & 1)
            debouncer->since_ms[pin] = now_ms;
        else if (now_ms >= debouncer->since_ms[pin] + DEBOUNCE_MS)
            changed |= (low ^ debouncer->down) & 1U << pin;
    }
    debouncer->last = low;
    debouncer->down ^= changed;
    return changed;
}
