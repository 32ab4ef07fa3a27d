/* commands_widget.h: widget_add, widget_del, and widget_set with its arguments. */
#pragma once

#include "clients/lcdproc/protocol/command.h"

extern const struct command widget_commands[];
