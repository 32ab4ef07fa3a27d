/* commands_menu.h: the commands that build a client's menu, and lead the user through it. */
#pragma once

#include "clients/lcdproc/protocol/command.h"

extern const struct command menu_commands[];
