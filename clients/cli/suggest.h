/* suggest.h: what was probably meant by a word that is no command or option. */
#pragma once

#include "clients/cli/commands/command.h"

/* Both return NULL if nothing is near, by meaning or by spelling. */
const char *suggest_command(const char *word);
/* Names have no dashes in front. Only what `command` takes is offered; without one, anything. */
const char *suggest_option(const struct command *command, const char *name);
