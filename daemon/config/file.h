/* file.h: reads the configuration file. See slcdcd.conf(5). */
#pragma once

#include "daemon/config/config.h"

/* On failure `error` holds "FILE:LINE: cause", and `config` must not be used. `name` is the FILE
 * of that message. */
bool config_parse(struct config *config, const char *name, const char *text, size_t size,
                  char *error);

/* With `optional`, a missing file counts as an empty one. `path` must outlive `config`. */
bool config_load(struct config *config, const char *path, bool optional, char *error);
