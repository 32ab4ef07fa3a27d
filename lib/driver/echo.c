#include "lib/driver/echo.h"

#include "lib/driver/score/score_link.h"

#include <stdio.h>
#include <string.h>

enum { TIED_BY_SWITCH = ADBUS(1) | ADBUS(2) };

/* The level_us to suggest for a TM1637 whose edges are too slow for the usual time. */
enum { SLOW_LEVEL_US = 100 };

static uint8_t slow_pins(const struct wiring *wiring)
{
    uint8_t pins = 0;
    for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
        if (wiring->score_level_ns && wiring->score_link->default_pins[signal])
            pins |= wiring->pins[signal];
    return pins;
}

struct stuck_pins echo_check(const struct wiring *wiring, uint32_t rate_hz, const uint8_t *samples,
                             const uint8_t *echo, size_t count)
{
    uint8_t low = 0, high = 0, outputs = wiring_outputs(wiring);
    uint8_t slow = slow_pins(wiring);
    uint32_t edge_ns = wiring->score_level_ns / 5 * 4; /* the rest of each level is judged */
    size_t edge = waveform_span(&(struct waveform){.rate_hz = rate_hz}, edge_ns);
    size_t first_stable = edge + 1; /* the first echo that counts for the slow pins */
    for (size_t i = 1; i < count; i++) {
        uint8_t wrong = samples[i - 1] ^ echo[i];
        if (i < first_stable)
            wrong &= ~slow;
        /* An acknowledge may begin in the sample in which SCL falls, before SDA has followed. */
        if (i < 2 || samples[i - 2] & ~samples[i - 1] & wiring->pins[SIGNAL_SCL])
            wrong &= ~wiring->pins[SIGNAL_SDA];
        low |= wrong & samples[i - 1];
        high |= wrong & echo[i];
        if ((samples[i] ^ samples[i - 1]) & slow)
            first_stable = i + edge + 1;
    }
    return (struct stuck_pins){low & outputs, high & outputs};
}

static const char *describe_fault(bool reads_low, bool reads_high)
{
    if (reads_low && reads_high)
        return "overdriven";
    return reads_low ? "stuck low" : "stuck high";
}

void echo_explain(const struct wiring *wiring, struct stuck_pins stuck, char *text, size_t size)
{
    *text = '\0';
    for (int pin = 0; pin < 8; pin++) {
        bool low = stuck.low >> pin & 1, high = stuck.high >> pin & 1;
        if (low || high)
            snprintf(text + strlen(text), size - strlen(text), "%sADBUS%d (%s) is %s",
                     *text ? ", " : "", pin, wiring_signal_on(wiring, pin),
                     describe_fault(low, high));
    }
    snprintf(text + strlen(text), size - strlen(text),
             "; look for a short, or for another output on the wire");
    bool is_only_module = !((stuck.low | stuck.high) & ~slow_pins(wiring));
    if (is_only_module && wiring->score_level_ns < SLOW_LEVEL_US * 1000)
        snprintf(
            text + strlen(text), size - strlen(text),
            "; or the TM1637 module's capacitors may be too large, so set level_us = %d in [score]",
            SLOW_LEVEL_US);
    if (((stuck.low | stuck.high) & TIED_BY_SWITCH) == TIED_BY_SWITCH)
        snprintf(text + strlen(text), size - strlen(text),
                 "; the I2C switch of an Adafruit breakout ties ADBUS1 to ADBUS2, so turn it off");
}
