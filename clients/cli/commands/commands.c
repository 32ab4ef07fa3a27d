#include "clients/cli/commands/commands.h"

#include <string.h>

static const struct command help_commands[] = {
    {"help", "[COMMAND]", "print this help, or a command's options and examples", NULL, 0, 1},
    {0},
};
const struct command *const help_command = help_commands;

static const struct command *const command_tables[] = {
    text_commands, figure_commands, lcd_commands,   score_commands,  screen_commands,
    keys_commands, dialog_commands, pixel_commands, daemon_commands, help_commands,
    NULL};

const struct command *command_at(size_t index)
{
    for (const struct command *const *table = command_tables; *table; table++)
        for (const struct command *command = *table; command->name; command++)
            if (index-- == 0)
                return command;
    return NULL;
}

const struct command *command_named(const char *name)
{
    const struct command *command;
    for (size_t i = 0; (command = command_at(i)); i++)
        if (strcmp(command->name, name) == 0)
            break;
    return command;
}

bool command_takes(const struct command *command, enum option_id option)
{
    return (COMMON | (command ? command->options : 0)) >> option & 1;
}
