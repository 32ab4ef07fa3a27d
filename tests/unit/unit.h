/* unit.h: cmocka, and what the unit tests share. */
#pragma once

#include "daemon/config/file.h"
#include "lib/driver/driver.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

/* Fails the test if the text is not a valid configuration. */
__attribute__((format(printf, 1, 2))) struct config config_of(const char *format, ...);

/* A lit display with nothing on it. */
struct picture blank_picture(const struct panel *panel);

/* Seeded dice: a number from 0 to `sides` - 1. */
int roll(uint64_t *seed, int sides);
