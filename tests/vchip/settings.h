/* settings.h: the chip and the board that a test asks for. */
#pragma once

#include <jansson.h>

#include "lib/sim/board.h"
#include "tests/vchip/chip.h"

struct rig_settings {
    struct sim_setup board;
    struct chip_identity identity;
    const char *port;
    const char *serial, *product_string; /* or NULL */
    double speed;
    bool full_speed, starts_low;
    uint32_t packet_seed, late_writes;
};

/* Exits with a message on a bad setting. The strings in the result belong to `object`. */
struct rig_settings settings_from_json(json_t *object);
