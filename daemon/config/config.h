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
    uint32_t sleep_after_ms;                             /* 0 for never */
    int sleep_brightness_percent;                        /* of the digits */
    char key_names[SOURCE_COUNT][PROTOCOL_MAX_NAME + 1]; /* "" for a source that is not there */
    char state[PATH_MAX];                                /* a file's name; "" for none */
    char greeting[CONFIG_LINE_SIZE], farewell[CONFIG_LINE_SIZE]; /* UTF-8; "" for none */
    char summary[CONFIG_SUMMARY_SIZE]; /* a line for each setting, except those two texts */
    uint8_t knob_button;               /* the mask of the button that is the encoder's, or 0 */
    struct wiring wiring;
    const char *warning; /* about a valid setting that may do harm; or NULL */
    const char *path;    /* as given to config_load(); else NULL */
    uint64_t stamp;      /* of that file when it was read; see text_file_stamp() */
};

/* Why sleep would darken nothing on this board; NULL if it darkens something. */
static inline const char *config_why_never_dark(const struct config *config)
{
    const struct wiring *wiring = &config->wiring;
    if (wiring->panel.has_backlight || wiring->is_ws0010 || wiring->score_link->chip)
        return NULL;
    if (!wiring->panel.score.digits)
        return "nothing on this board can go dark: the backlight has no pin, and there is no score "
               "display; see backlight in [pins] of slcdcd.conf(5)";
    if (config->sleep_brightness_percent)
        return "nothing on this board can go dark: the backlight has no pin, and the digits cannot "
               "be dimmed; set brightness = 0 in [sleep] to switch them off";
    return NULL;
}
