/* probe.h: what the models share: the pins' recent past, and a way to report a broken rule. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct sim_counters {
    uint64_t instructions; /* executed by the LCD, data writes included */
    uint64_t busy_ns;      /* the sum of their execution times */
    uint64_t blankings;    /* times that a lit LCD was cleared, turned off or lost a line */
    uint64_t score_frames;
    uint64_t foreign_frames; /* valid ones for another device behind the LCD's receiver */
    uint64_t faults;         /* broken timing rules */
    uint64_t last_text_ns;   /* when a character last changed */
};

/* Both callbacks are optional. */
struct sim_observer {
    void (*fault)(void *context, uint64_t now_ns, const char *rule);
    void (*executed)(void *context); /* after each instruction of the LCD */
    void *context;
};

struct sim_probe {
    uint64_t now_ns;
    uint8_t before, after;  /* the levels on either side of now */
    uint64_t changed_ns[8]; /* when each pin last changed, before now */
    struct sim_pull {
        uint64_t from_ns, until_ns;
    } pulls[8]; /* the last time that a model held each pin low */
    uint8_t ever_pulled, newly_pulled;
    struct sim_counters counters;
    struct sim_observer observer;
};

bool sim_high(const struct sim_probe *probe, uint8_t pin);
bool sim_moved(const struct sim_probe *probe, uint8_t pins);
bool sim_rose(const struct sim_probe *probe, uint8_t pin);
bool sim_fell(const struct sim_probe *probe, uint8_t pin);

/* How long all of `pins` had held their levels until now. */
uint64_t sim_steady_ns(const struct sim_probe *probe, uint8_t pins);

/* A model begins, or ceases, to pull a pin low `delay_ns` from now. The echo shows it, and the
 * board reports a fight if the pin is driven high meanwhile, but for the present sample: a master
 * can do no better than to give way in its next one, however late USB makes that. `before` and
 * `after` do not show it.
 */
void sim_pull_low(struct sim_probe *probe, uint8_t pin, uint64_t delay_ns);
void sim_let_go(struct sim_probe *probe, uint8_t pin, uint64_t delay_ns);

/* Reports `rule` as broken unless it `holds`, which is returned. */
bool sim_require(struct sim_probe *probe, bool holds, const char *rule);
