#include "clients/lcdproc/client.h"

#include <stdarg.h>
#include <stdio.h>
#include <strings.h>

__attribute__((format(printf, 3, 0))) static bool
say(struct lcdproc_client *client, const char *prefix, const char *format, va_list args)
{
    char text[512];
    if (evbuffer_get_length(client->output) >= CLIENT_MAX_UNREAD)
        return false;
    vsnprintf(text, sizeof text, format, args);
    /* A word that is quoted back may hold a line end. */
    for (char *at = text; *at; at++)
        if ((unsigned char)*at < ' ')
            *at = '?';
    return evbuffer_add_printf(client->output, "%s%s\n", prefix, text) > 0;
}

bool client_say(struct lcdproc_client *client, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    bool is_queued = say(client, "", format, args);
    va_end(args);
    return is_queued;
}

bool client_refuse(struct lcdproc_client *client, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    say(client, "huh? ", format, args);
    va_end(args);
    return false;
}

void client_report(const struct item *item, const char *event)
{
    if (item->tree->client)
        client_say(item->tree->client, "menuevent %s %s", event, item->id);
}

void client_report_value(const struct item *item, const char *event)
{
    struct lcdproc_client *client = item->tree->client;
    if (item->type == ITEM_CHECKBOX)
        client_say(client, "menuevent %s %s %s", event, item->id, checkbox_states[item->set.value]);
    else if (item->type == ITEM_ALPHA || item->type == ITEM_IP)
        client_say(client, "menuevent %s %s %s", event, item->id, item->set.texts[TEXT_VALUE]);
    else
        client_say(client, "menuevent %s %s %d", event, item->id, item->set.value);
}

struct lcdproc_key *client_find_key(struct lcdproc_client *client, const char *name)
{
    for (int i = 0; i < client->key_count; i++)
        if (strcasecmp(client->keys[i].name, name) == 0)
            return &client->keys[i];
    return NULL;
}
