#include "clients/lcdproc/protocol/request.h"

#include "clients/lcdproc/stage.h"

#include <string.h>

struct screen *request_screen(const struct request *request)
{
    struct screen *screen = stage_find_screen(request->client, request->args[0]);
    if (!screen)
        client_refuse(request->client, "there is no screen \"%.40s\"", request->args[0]);
    return screen;
}

struct item *read_item(struct client *client, const char *id)
{
    struct item *item = item_find(&client->items, id);
    if (!item)
        client_refuse(client, "there is no item \"%.40s\"", id);
    return item;
}

bool check_name(struct client *client, const char *name)
{
    return strlen(name) <= CLIENT_MAX_NAME ||
           client_refuse(client, "a name may have %d bytes at most", CLIENT_MAX_NAME);
}

bool read_number(struct client *client, const char *what, const char *word, int least, int *number)
{
    int value;
    if (!line_number(word, &value))
        return client_refuse(client, "%s must be a number, not \"%.40s\"", what, word);
    if (value < least)
        return client_refuse(client, "%s must be at least %d", what, least);
    *number = value;
    return true;
}

bool read_backlight(struct client *client, const char *word, enum backlight *backlight)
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
