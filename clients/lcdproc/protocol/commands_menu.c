#include "clients/lcdproc/protocol/commands_menu.h"

#include "clients/lcdproc/menu/item_options.h"
#include "clients/lcdproc/stage.h"

#include <string.h>

static struct item *read_menu(struct client *client, const char *id)
{
    struct item *item = read_item(client, id);
    if (!item || item->type == ITEM_MENU)
        return item;
    client_refuse(client, "\"%.40s\" is not a menu", id);
    return NULL;
}

static bool check_room(struct client *client, const struct item *parent)
{
    int depth = 0;
    for (; parent->tree == &client->items; parent = parent->parent)
        depth++;
    if (depth > CLIENT_MAX_DEPTH)
        return client_refuse(client, "a menu may be %d levels deep at most", CLIENT_MAX_DEPTH);
    return client->items.count < CLIENT_MAX_ITEMS ||
           client_refuse(client, "a client may have %d menu items at most", CLIENT_MAX_ITEMS);
}

static bool menu_add_item(const struct request *request)
{
    struct client *client = request->client;
    const char *id = request->args[1];
    struct item *parent = read_menu(client, request->args[0]);
    int type = line_choice(request->args[2], item_type_names);
    if (!parent || !check_name(client, id) || !check_room(client, parent))
        return false;
    if (type < 0)
        return client_refuse(client, "there is no item type \"%.40s\"", request->args[2]);
    if (item_find(&client->items, id))
        return client_refuse(client, "there is an item \"%.40s\" already", id);

    /* A first word that has no dash, or that stands alone, is the text. */
    const char *words[LINE_MAX_WORDS] = {"-text"};
    int count = request->count == 4 || (request->count > 4 && *request->args[3] != '-');
    for (int i = 3; i < request->count; i++)
        words[count++] = request->args[i];
    struct item *item = item_add(parent, id, type);
    bool is_good = item_apply_options(item, words, count);
    if (!is_good)
        item_delete(item);
    return is_good;
}

/* Here and in menu_set_item, an id is enough to find the item, so its menu is ignored. */
static bool menu_del_item(const struct request *request)
{
    struct client *client = request->client;
    struct item *item = read_item(client, request->args[request->count - 1]);
    if (!item)
        return false;
    if (item == client->items.root)
        return client_refuse(client, "a client's own menu goes with its last item");
    menu_delete(&client->stage->menu, item);
    return true;
}

static bool menu_set_item(const struct request *request)
{
    struct item *item = read_item(request->client, request->args[1]);
    return item &&
           item_apply_options(item, (const char *const *)request->args + 2, request->count - 2);
}

static bool check_has_items(struct client *client)
{
    return client->items.count || client_refuse(client, "the client's menu has no items");
}

static bool menu_goto(const struct request *request)
{
    struct client *client = request->client;
    struct item *item = read_item(client, request->args[0]);
    if (!item || !check_has_items(client))
        return false;
    if (request->count > 1 &&
        !item_apply_options(item, (const char *[]){"-prev", request->args[1]}, 2))
        return false;
    menu_go(&client->stage->menu, item);
    return true;
}

static bool menu_set_main(const struct request *request)
{
    struct client *client = request->client;
    struct menu *menu = &client->stage->menu;
    struct item *item = menu->main.root;
    if (strcmp(request->args[0], "_main_") != 0 &&
        (!(item = read_menu(client, request->args[0])) || !check_has_items(client)))
        return false;
    menu->entry = item;
    return true;
}

const struct command menu_commands[] = {
    {"menu_add_item", "MENU ITEM TYPE [TEXT] [-OPTION VALUE]...", 3, LINE_MAX_WORDS, menu_add_item},
    {"menu_del_item", "[MENU] ITEM", 1, 2, menu_del_item},
    {"menu_set_item", "MENU ITEM -OPTION VALUE...", 3, LINE_MAX_WORDS, menu_set_item},
    {"menu_goto", "ITEM [PREVIOUS]", 1, 2, menu_goto},
    {"menu_set_main", "MENU", 1, 1, menu_set_main},
    {0},
};
