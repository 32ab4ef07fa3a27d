/* common.h: what Invaders and the launcher share: the board's keys, and signals. */
#pragma once

#include "protocol/protocol.h"

#include <stdbool.h>

enum { MAX_BOARD_KEYS = 32, KEY_NAME_SIZE = PROTOCOL_MAX_NAME + 1 };

struct board_keys {
    char names[MAX_BOARD_KEYS][KEY_NAME_SIZE];
    int count;
    /* The knob's keys, which are among `names`; "" if there is none. */
    char clockwise[KEY_NAME_SIZE], anticlockwise[KEY_NAME_SIZE], knob_button[KEY_NAME_SIZE];
};

struct slcdc;

/* Asks the daemon. Returns a code of libslcdc. */
int board_keys_read(struct slcdc *slcdc, struct board_keys *keys);
bool board_keys_have(const struct board_keys *keys, const char *name);

/* Blocks SIGCHLD, SIGHUP, SIGINT and SIGTERM, and returns a signalfd for them. It leaves out those
 * of the last three that are ignored, as under nohup. Exits on failure. */
int open_signal_fd(void);

/* Reads a pending signal from that descriptor. Returns whether it asks the program to end. */
bool read_is_ending_signal(int signal_fd);
