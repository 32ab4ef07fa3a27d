/* commands_client.h: the commands that concern a whole client. */
#pragma once

#include "clients/lcdproc/protocol/command.h"

extern const struct command client_commands[];
