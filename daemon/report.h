/* report.h: what --check-config and --list-devices print. Neither drives a pin. */
#pragma once

#include "daemon/config/config.h"

void report_config(const char *path, const struct config *config);

/* False if there is no device to list. */
bool report_devices(void);
