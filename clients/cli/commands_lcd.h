/* commands_lcd.h: commands for the LCD's cursor, window and modes. */
#pragma once

#include "clients/cli/command.h"

extern const struct command lcd_commands[];
