#include "clients/lcdproc/protocol/dispatch.h"

#include "clients/lcdproc/protocol/commands_client.h"
#include "clients/lcdproc/protocol/commands_menu.h"
#include "clients/lcdproc/protocol/commands_screen.h"
#include "clients/lcdproc/protocol/commands_widget.h"

#include <string.h>

static const struct command *find_command(const char *name)
{
    static const struct command *const tables[] = {widget_commands, screen_commands, menu_commands,
                                                   client_commands, NULL};
    for (int i = 0; tables[i]; i++)
        for (const struct command *command = tables[i]; command->name; command++)
            if (strcmp(command->name, name) == 0)
                return command;
    return NULL;
}

static void run_line(struct client *client)
{
    char *words[LINE_MAX_WORDS];
    int count;
    const char *flaw = line_split(&client->line, words, &count);
    if (flaw)
        client_refuse(client, "%s", flaw);
    if (flaw || !count)
        return;
    const struct command *command = find_command(words[0]);
    struct request request = {client, words + 1, count - 1};
    if (!command)
        client_refuse(client, "there is no command \"%.40s\"", words[0]);
    else if (!client->has_greeted && !command->works_before_hello)
        client_refuse(client, "say hello first");
    else if (request.count < command->min_args || request.count > command->max_args)
        client_refuse(client, "usage: %s %s", command->name, command->usage);
    else if (command->run(&request))
        client_say(client, "success");
}

void dispatch_bytes(struct client *client, const char *bytes, size_t size)
{
    for (size_t i = 0; i < size && !client->has_left; i++)
        if (line_add(&client->line, bytes[i]))
            run_line(client);
}
