/* config.c: any file is either refused with its name and a cause, or drives a board. */
#include "daemon/config/file.h"
#include "lib/driver/driver.h"
#include "lib/picture/compose.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/pace.h"

#include <string.h>

static int run(const uint8_t *data, size_t size)
{
    struct config config;
    char error[CONFIG_ERROR_SIZE] = "";
    pace_begin();
    bool is_valid = config_parse(&config, "file", (const char *)data, size, error);
    pace_end(size);
    if (!is_valid) {
        assert(strncmp(error, "file:", 5) == 0 && strlen(error) > strlen("file:1: "));
        return 0;
    }
    struct canvas canvas;
    struct picture picture = {0};
    struct driver driver = {0};
    canvas_init(&canvas);
    compose_lcd(&picture, &canvas, &config.wiring.panel, 0);
    driver_start(&driver, &config.wiring, config.sample_rate_hz, &picture);
    assert(driver.wave.samples[driver.wave.count - 1] <= wiring_outputs(&config.wiring));
    driver_free(&driver);
    return 0;
}

const struct fuzz_target fuzz_target = {run, {"", "# a comment\n", ""}};
