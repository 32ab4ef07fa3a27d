/* commands_screen.h: screen_add, screen_del, and screen_set with its options. */
#pragma once

#include "clients/lcdproc/protocol/command.h"

extern const struct command screen_commands[];
