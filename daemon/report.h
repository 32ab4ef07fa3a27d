/* report.h: what --check-config and --list-devices print. Neither drives a pin. */
#pragma once

#include "daemon/config/config.h"

void report_config(const char *path, const struct config *config);

/* Logs a warning if [sleep] after is set on a board that cannot go dark. */
void report_useless_sleep(const struct config *config);

/* Lists FTDI's chips, and those with the id of `config`, which may be NULL. False if none is
 * usable. */
bool report_devices(const struct config *config);

/* Prints the wires, or draws them in the file `picture` unless that is "". */
bool report_wiring(const struct config *config, const char *picture);
