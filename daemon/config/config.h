/* config.h: the board and the settings that a configuration file describes. */
#pragma once

#include "lib/driver/input/input.h"
#include "lib/driver/lcd/link.h"
#include "lib/driver/score/score_link.h"
#include "lib/port/usb_port.h"
#include "protocol/protocol.h"

#include <limits.h>

enum { CONFIG_ERROR_SIZE = 512, CONFIG_LINE_SIZE = 200, CONFIG_SUMMARY_SIZE = 2048 };

struct config {
    struct device_choice device;
    bool simulate, sticky_receivers;
    uint32_t sample_rate_hz;
    uint32_t refresh_ms, rotate_ms;
    char key_names[SOURCE_COUNT][PROTOCOL_MAX_NAME + 1]; /* "" for a source that is not there */
    char state[PATH_MAX];                                /* a file's name; "" for none */
    char greeting[CONFIG_LINE_SIZE], farewell[CONFIG_LINE_SIZE]; /* UTF-8; "" for none */
    char summary[CONFIG_SUMMARY_SIZE]; /* a line for each setting, except those two texts */
    uint8_t knob_button;               /* the mask of the button that is the encoder's, or 0 */
    struct wiring wiring;
};
