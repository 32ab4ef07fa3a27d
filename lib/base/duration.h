/* duration.h: a time as people write it on the command line and in the configuration. */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Reads a number and a unit, such as "500ms" or "1.5 h". A number without a unit is in
 * `default_unit`, such as "s". The caller checks the range, and the sign too. */
static inline bool duration_parse_ms(const char *text, const char *default_unit, double *ms)
{
    static const struct {
        const char *name;
        double ms;
    } units[] = {{"us", 0.001}, {"µs", 0.001}, {"ms", 1},
                 {"s", 1000},   {"m", 60000},  {"h", 3600000}};
    char *end;
    double number = strtod(text, &end);
    if (end == text)
        return false;
    const char *unit = *end ? end + strspn(end, " ") : default_unit;
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        if (strcasecmp(unit, units[i].name) == 0) {
            *ms = number * units[i].ms;
            return isfinite(*ms);
        }
    }
    return false;
}
