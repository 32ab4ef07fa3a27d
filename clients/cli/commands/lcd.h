/* lcd.h: commands for the LCD's cursor, window and modes. */
#pragma once

#include "clients/cli/commands/command.h"

extern const struct command lcd_commands[];
