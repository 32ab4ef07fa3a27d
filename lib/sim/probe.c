#include "lib/sim/probe.h"

bool sim_high(const struct sim_probe *probe, uint8_t pin)
{
    return probe->after & pin;
}

bool sim_moved(const struct sim_probe *probe, uint8_t pins)
{
    return (probe->before ^ probe->after) & pins;
}

bool sim_rose(const struct sim_probe *probe, uint8_t pin)
{
    return sim_moved(probe, pin) && sim_high(probe, pin);
}

bool sim_fell(const struct sim_probe *probe, uint8_t pin)
{
    return sim_moved(probe, pin) && !sim_high(probe, pin);
}

uint64_t sim_steady_ns(const struct sim_probe *probe, uint8_t pins)
{
    uint64_t latest_ns = 0;
    for (int pin = 0; pin < 8; pin++)
        if ((pins >> pin & 1) && probe->changed_ns[pin] > latest_ns)
            latest_ns = probe->changed_ns[pin];
    return probe->now_ns - latest_ns;
}

void sim_pull_low(struct sim_probe *probe, uint8_t pin, uint64_t delay_ns)
{
    probe->pulls[__builtin_ctz(pin)] = (struct sim_pull){probe->now_ns + delay_ns, UINT64_MAX};
    probe->ever_pulled |= pin;
    probe->newly_pulled |= pin;
}

void sim_let_go(struct sim_probe *probe, uint8_t pin, uint64_t delay_ns)
{
    probe->pulls[__builtin_ctz(pin)].until_ns = probe->now_ns + delay_ns;
}

bool sim_require(struct sim_probe *probe, bool holds, const char *rule)
{
    if (!holds) {
        probe->counters.faults++;
        if (probe->observer.fault)
            probe->observer.fault(probe->observer.context, probe->now_ns, rule);
    }
    return holds;
}
