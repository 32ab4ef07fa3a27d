#include "clients/lcdproc/protocol/commands.h"

#include "clients/lcdproc/bridge.h"

#include <string.h>

struct lcdproc_screen *request_screen(const struct lcdproc_request *request)
{
    struct lcdproc_screen *screen = bridge_find_screen(request->client, request->args[0]);
    if (!screen)
        client_refuse(request->client, "there is no screen \"%.40s\"", request->args[0]);
    return screen;
}

struct item *read_item(struct lcdproc_client *client, const char *id)
{
    struct item *item = item_find(&client->items, id);
    if (!item)
        client_refuse(client, "there is no item \"%.40s\"", id);
    return item;
}

bool check_name(struct lcdproc_client *client, const char *name)
{
    return strlen(name) <= CLIENT_MAX_NAME ||
           client_refuse(client, "a name may have %d bytes at most", CLIENT_MAX_NAME);
}

bool read_number(struct lcdproc_client *client, const char *what, const char *word, int least,
                 int *number)
{
    int value;
    if (!line_number(word, &value))
        return client_refuse(client, "%s must be a number, not \"%.40s\"", what, word);
    if (value < least)
        return client_refuse(client, "%s must be at least %d", what, least);
    *number = value;
    return true;
}

bool read_backlight(struct lcdproc_client *client, const char *word, enum backlight *backlight)
{
    static const char *const names[] = {"open", "on", "off", "blink", "flash", NULL};
    int choice = line_choice(word, names);
    if (strcmp(word, "toggle") == 0)
        choice = *backlight == BACKLIGHT_OFF ? BACKLIGHT_ON : BACKLIGHT_OFF;
    if (choice < 0)
        return client_refuse(client, "backlight must be on, off, toggle, blink, flash or open");
    *backlight = choice;
    return true;
}

static const struct lcdproc_command *find_command(const char *name)
{
    static const struct lcdproc_command *const tables[] = {widget_commands, screen_commands,
                                                           menu_commands, client_commands, NULL};
    for (int i = 0; tables[i]; i++)
        for (const struct lcdproc_command *command = tables[i]; command->name; command++)
            if (strcmp(command->name, name) == 0)
                return command;
    return NULL;
}

static void run_line(struct lcdproc_client *client)
{
    char *words[LINE_MAX_WORDS];
    int count;
    const char *error = line_split(&client->line, words, &count);
    if (error)
        client_refuse(client, "%s", error);
    if (error || !count)
        return;
    const struct lcdproc_command *command = find_command(words[0]);
    struct lcdproc_request request = {client, words + 1, count - 1};
    if (!command)
        client_refuse(client, "there is no command \"%.40s\"", words[0]);
    else if (!client->has_greeted && !command->works_before_hello)
        client_refuse(client, "say hello first");
    else if (request.count < command->min_args || request.count > command->max_args)
        client_refuse(client, "usage: %s %s", command->name, command->usage);
    else if (command->run(&request))
        client_say(client, "success");
}

void dispatch_bytes(struct lcdproc_client *client, const char *bytes, size_t size)
{
    for (size_t i = 0; i < size && !client->has_left; i++)
        if (line_add(&client->line, bytes[i]))
            run_line(client);
}
