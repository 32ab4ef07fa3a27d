/* rig.h: a chip, the board on its pins, its port on the bus and the hosts that talk to it. */
#pragma once

#include "tests/vchip/host.h"
#include "tests/vchip/port.h"
#include "tests/vchip/settings.h"
#include "tests/vchip/upset.h"

enum { RIG_MAX_HOSTS = 16, RIG_POLLFDS = RIG_MAX_HOSTS + 1 };

struct rig {
    struct rig_settings settings;
    struct chip chip;
    struct upset_wire wire;
    struct sim_board *board;
    json_t *fault_messages;
    struct interface interface;
    struct port port;
    struct host *hosts[RIG_MAX_HOSTS]; /* NULL where free */
};

/* Starts unplugged. */
void rig_init(struct rig *rig, const struct rig_settings *settings, uint64_t now_ns);
void rig_finish(struct rig *rig);

/* Powers a fresh chip, and a fresh board unless that has its `own_power`. Their counts start at
 * zero. False if the port is taken. */
bool rig_plug(struct rig *rig, bool announce, bool own_power);

/* The board keeps its last state, for a test to look at. */
void rig_unplug(struct rig *rig);
bool rig_is_plugged(const struct rig *rig);

void rig_pollfds(const struct rig *rig, struct pollfd fds[RIG_POLLFDS]);

/* When rig_run() is due even if no descriptor is ready, or CHIP_NEVER. */
uint64_t rig_deadline_ns(const struct rig *rig);

/* Brings the chip up to `now_ns` and serves the descriptors that poll() found ready. */
void rig_run(struct rig *rig, const struct pollfd fds[RIG_POLLFDS], uint64_t now_ns);

/* Carries out a request such as {"command": "deny", "on": true} and returns the answer, which the
 * caller owns. A failure is answered with {"error": "why"}. */
json_t *command_run(struct rig *rig, const char *line, size_t size);
