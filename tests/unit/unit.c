#include "tests/unit/unit.h"

#include "lib/picture/score.h"

#include <stdio.h>
#include <string.h>

struct config config_of(const char *format, ...)
{
    char text[512], error[CONFIG_ERROR_SIZE];
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    struct config config;
    if (!config_parse(&config, "test", text, strlen(text), error))
        fail_msg("%s", error);
    return config;
}

struct picture blank_picture(const struct panel *panel)
{
    struct picture picture = {.lcd = {.mode.on = true, .backlight = true}};
    memset(picture.lcd.codes, ' ', sizeof picture.lcd.codes);
    score_compose(&picture.score, NULL, &panel->score, 0);
    return picture;
}

int roll(uint64_t *seed, int sides)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (int)((*seed >> 33) % (uint64_t)sides);
}
