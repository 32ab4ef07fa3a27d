#include "daemon/device/health.h"

#include <stdio.h>
#include <string.h>

static bool any(struct stuck_pins pins)
{
    return pins.low | pins.high;
}

static void set_state(struct health *health, enum device_state state, const char *reason)
{
    if (state == health->state && strcmp(reason, health->reason) == 0)
        return;
    health->state = state;
    snprintf(health->reason, sizeof health->reason, "%s", reason);
    health->changed(health->context);
}

static void drop_suspects(struct health *health)
{
    health->suspects = (struct stuck_pins){0};
    health->suspect_kind = UPDATE_CHANGES;
}

void health_port_closed(struct health *health, enum device_state state, const char *reason)
{
    drop_suspects(health);
    health->stuck = (struct stuck_pins){0};
    set_state(health, state, reason);
}

void health_port_replaced(struct health *health)
{
    *health = (struct health){.missing_part = health->missing_part,
                              .changed = health->changed,
                              .context = health->context};
}

/* Only a repaint tries every pin at both levels and undoes the damage, so only a clean one ends a
 * fault. If the fault struck while the LCD was initialised, it is initialised again. */
static enum verdict decide(struct health *health, const struct wiring *wiring,
                           enum update_kind kind, struct stuck_pins stuck)
{
    if (kind == UPDATE_START)
        health->start_had_fault = any(stuck);
    if (kind == UPDATE_CHANGES && any(health->stuck))
        return VERDICT_CONTINUE;
    if (any(stuck)) {
        char reason[USB_PORT_REASON_SIZE];
        echo_explain(wiring, stuck, reason, sizeof reason);
        health->stuck = stuck;
        set_state(health, DEVICE_FAULT, reason);
        return VERDICT_REFRESH_SOON;
    }
    if (health->start_had_fault)
        return VERDICT_START_AGAIN;
    health->stuck = stuck;
    set_state(health, *health->missing_part ? DEVICE_FAULT : DEVICE_READY, health->missing_part);
    return VERDICT_CONTINUE;
}

/* If the chip has lost some of its echo, the rest is shifted and looks like a short. That only
 * comes out when nothing more is sent, so a bad echo is judged with the last waveform under way. */
enum verdict health_judge(struct health *health, const struct wiring *wiring, enum update_kind kind,
                          struct stuck_pins stuck, bool is_last)
{
    stuck.low |= health->suspects.low;
    stuck.high |= health->suspects.high;
    if (health->suspect_kind > kind)
        kind = health->suspect_kind;
    if (any(stuck) && !is_last) {
        health->suspects = stuck;
        health->suspect_kind = kind;
        return VERDICT_DEFERRED;
    }
    drop_suspects(health);
    return decide(health, wiring, kind, stuck);
}

bool health_is_in_doubt(const struct health *health)
{
    return any(health->suspects);
}
