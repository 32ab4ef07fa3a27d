/* commands_client.c: the commands that concern a whole client. */
#include "clients/lcdproc/bridge.h"
#include "clients/lcdproc/protocol/commands.h"
#include "clients/lcdproc/widgets/screen.h"

#include <stdio.h>
#include <string.h>

/* Clients match this line closely, so it names the release whose protocol is spoken. */
static bool hello(const struct lcdproc_request *request)
{
    struct lcdproc_client *client = request->client;
    client->has_greeted = true;
    client_say(client, "connect LCDproc 0.5.9 protocol 0.3 lcd wid %d hgt %d cellwid %d cellhgt %d",
               client->bridge->cols, client->bridge->rows, CELL_WIDTH, CELL_HEIGHT);
    return false;
}

static bool bye(const struct lcdproc_request *request)
{
    request->client->has_left = true;
    return false;
}

static bool info(const struct lcdproc_request *request)
{
    client_say(request->client, "slcdc-lcdproc " PACKAGE_VERSION);
    return false;
}

static bool noop(const struct lcdproc_request *request)
{
    client_say(request->client, "noop complete");
    return false;
}

/* The name is the text of the client's own menu. */
static bool client_set(const struct lcdproc_request *request)
{
    struct lcdproc_client *client = request->client;
    if (!line_is_option(request->args[0], "name"))
        return client_refuse(client, "client_set has no option \"%.40s\"", request->args[0]);
    return item_apply_options(client->items.root, (const char *[]){"-text", request->args[1]}, 2);
}

static bool backlight(const struct lcdproc_request *request)
{
    return read_backlight(request->client, request->args[0], &request->client->backlight);
}

/* The board has no outputs to set. */
static bool output(const struct lcdproc_request *request)
{
    static const char *const states[] = {"on", "off", NULL};
    int bits;
    return line_choice(request->args[0], states) >= 0 || line_number(request->args[0], &bits) ||
           client_refuse(request->client, "output must be on, off or a number");
}

static bool check_key(struct lcdproc_client *client, const char *name, bool is_exclusive)
{
    struct lcdproc_client *other;
    LIST_FOREACH(other, &client->bridge->clients, link) {
        const struct lcdproc_key *key = client_find_key(other, name);
        if (other != client && key && (is_exclusive || key->is_exclusive))
            return client_refuse(client, "another client has the key \"%.40s\"", name);
    }
    return check_name(client, name);
}

/* Reserves all of the keys, or none. */
static bool client_add_key(const struct lcdproc_request *request)
{
    struct lcdproc_client *client = request->client;
    const char *mode = request->args[0];
    bool is_exclusive = strcmp(mode, "-exclusively") == 0, has_mode = mode[0] == '-' && mode[1];
    if (has_mode && !is_exclusive && strcmp(mode, "-shared") != 0)
        return client_refuse(client, "client_add_key has no option \"%.40s\"", mode);
    int total = client->key_count;
    for (int i = has_mode; i < request->count; i++) {
        if (!check_key(client, request->args[i], is_exclusive))
            return false;
        total += !client_find_key(client, request->args[i]);
    }
    if (total > CLIENT_MAX_KEYS)
        return client_refuse(client, "a client may have %d keys at most", CLIENT_MAX_KEYS);
    for (int i = has_mode; i < request->count; i++) {
        struct lcdproc_key *key = client_find_key(client, request->args[i]);
        if (!key)
            key = &client->keys[client->key_count++];
        snprintf(key->name, sizeof key->name, "%s", request->args[i]);
        key->is_exclusive = is_exclusive;
    }
    return true;
}

static bool client_del_key(const struct lcdproc_request *request)
{
    struct lcdproc_client *client = request->client;
    for (int i = 0; i < request->count; i++) {
        struct lcdproc_key *key = client_find_key(client, request->args[i]);
        if (key)
            *key = client->keys[--client->key_count];
    }
    return true;
}

const struct lcdproc_command client_commands[] = {
    {"hello", "", 0, LINE_MAX_WORDS, hello, .works_before_hello = true},
    {"bye", "", 0, LINE_MAX_WORDS, bye, .works_before_hello = true},
    {"info", "", 0, LINE_MAX_WORDS, info},
    {"noop", "", 0, LINE_MAX_WORDS, noop},
    {"client_set", "-name NAME", 2, 2, client_set},
    {"client_add_key", "[-shared|-exclusively] KEY...", 1, LINE_MAX_WORDS, client_add_key},
    {"client_del_key", "KEY...", 1, LINE_MAX_WORDS, client_del_key},
    {"backlight", "on|off|toggle|blink|flash|open", 1, 1, backlight},
    {"output", "on|off|NUMBER", 1, 1, output},
    {0},
};
