/* config.h: the configuration file. See slcdcd.conf(5). */
#pragma once

#include "lib/driver/link.h"
#include "lib/port/usb_port.h"
#include "protocol/protocol.h"

enum { CONFIG_ERROR_SIZE = 512, MIN_ROTATE_MS = 100 };

struct config {
    struct device_choice device;
    bool simulate, sticky_receivers;
    uint32_t sample_rate_hz;
    uint32_t refresh_ms, rotate_ms;
    char buttons[8][PROTOCOL_MAX_NAME + 1]; /* the key on each pin, or "" */
    struct wiring wiring;
};

/* On failure `error` holds "FILE:LINE: cause", and `config` is not to be used. `name` stands for
 * the text in messages. */
bool config_parse(struct config *config, const char *name, const char *text, size_t size,
                  char *error);

/* With `optional`, a missing file counts as an empty one. */
bool config_load(struct config *config, const char *path, bool optional, char *error);
