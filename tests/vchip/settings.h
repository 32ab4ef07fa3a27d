/* settings.h: the chip and the board that a test asks for. */
#pragma once

#include <jansson.h>

#include "lib/sim/board.h"
#include "tests/vchip/chip.h"

struct settings {
    struct sim_setup board;
    struct chip_identity identity;
    const char *port;
    const char *serial; /* or NULL */
    double speed;
    bool full_speed;
    uint32_t score_edge_ns; /* by which the echo of score_clk and score_dio lags */
    uint32_t packet_seed;
};

/* Exits with a message on a bad setting. The strings in the result belong to `object`. */
struct settings settings_from_json(json_t *object);
