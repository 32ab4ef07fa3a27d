/* key_wait.h: waiting for key presses, within the time of --for. */
#pragma once

#include "clients/cli/cli.h"

#include <stdint.h>

struct key_wait {
    struct cli *cli;
    uint64_t deadline_ms; /* 0 for none */
    const char *key;      /* after WAIT_KEY, until the next wait */
};

enum wait_end {
    WAIT_KEY,
    WAIT_REDRAW, /* the daemon is new, or has other displays */
    WAIT_CLOSED, /* the connection's screen */
    WAIT_TIME_UP,
    WAIT_NO_READER, /* of standard output */
};

struct key_wait key_wait_start(struct cli *cli);
enum wait_end key_wait_next(struct key_wait *wait);

/* Whether daemon.status lists this key as one of the board's. */
bool board_has_key(const json_t *status, const char *key);

/* Warns if the device is away, or if the board lacks what is `missing` and nobody watches. The
 * wait goes on, since either may change. `missing` is NULL if the board has the keys it takes. */
void warn_of_no_keys(const json_t *status, const char *missing);
