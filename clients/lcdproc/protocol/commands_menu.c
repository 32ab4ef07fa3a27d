/* commands_menu.c: the commands that build a client's menu, and their options. */
#include "clients/lcdproc/bridge.h"
#include "clients/lcdproc/protocol/commands.h"
#include "lib/base/fatal.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_LABEL_CELLS = 255, MAX_RING_STRINGS = 256 };

/* One option of a request, on its way into a copy of the item's settings. */
struct change {
    struct lcdproc_client *client;
    struct item_settings *settings;
    const struct item_option *option;
    const char *word;
};

struct item_option {
    const char *name;
    unsigned types; /* a bit for each that has it */
    bool (*read)(const struct change *change);
    size_t place; /* which text, or an offset in the settings */
};

static void *field_of(const struct change *change)
{
    return (char *)change->settings + change->option->place;
}

static bool put_text(const struct change *change, char *text)
{
    item_settings_put(change->settings, (enum item_text)change->option->place, text);
    return true;
}

static char *label_of(const struct change *change, const char *bytes)
{
    return cells_recode(&change->client->bridge->charset, bytes, MAX_LABEL_CELLS);
}

static bool read_label(const struct change *change)
{
    return put_text(change, label_of(change, change->word));
}

static bool read_strings(const struct change *change)
{
    char *copy = allocated(strdup(change->word)), *rest = copy, *strings;
    size_t size;
    FILE *out = allocated(open_memstream(&strings, &size));
    for (int i = 0; rest && i < MAX_RING_STRINGS; i++) {
        char *label = label_of(change, strsep(&rest, "\t"));
        fprintf(out, "%s%s", label, rest ? "\t" : "");
        free(label);
    }
    fclose(out);
    put_text(change, strings);
    bool is_whole = !rest;
    free(copy);
    return is_whole ||
           client_refuse(change->client, "a ring may have %d strings at most", MAX_RING_STRINGS);
}

static bool read_bytes(const struct change *change)
{
    if (strlen(change->word) > EDITOR_MAX_LENGTH)
        return client_refuse(change->client, "%s may have %d bytes at most", change->option->name,
                             EDITOR_MAX_LENGTH);
    return put_text(change, strdup(change->word));
}

static bool read_link(const struct change *change)
{
    static const char *const ends[] = {LINK_NONE, LINK_CLOSE, LINK_QUIT, NULL};
    if (line_choice(change->word, ends) >= 0)
        return put_text(change, strdup(change->word));
    const struct item *target = read_item(change->client, change->word);
    return target && put_text(change, strdup(target->id));
}

static bool read_result(const struct change *change)
{
    static const char *const names[] = {"none", "close", "quit", NULL};
    static const char *const links[] = {LINK_NONE, LINK_CLOSE, LINK_QUIT};
    int choice = line_choice(change->word, names);
    if (choice < 0)
        return client_refuse(change->client, "menu_result must be none, close or quit");
    return put_text(change, strdup(links[choice]));
}

static bool read_flag(const struct change *change)
{
    static const char *const names[] = {"false", "true", NULL};
    int choice = line_choice(change->word, names);
    *(bool *)field_of(change) = choice > 0;
    return choice >= 0 ||
           client_refuse(change->client, "%s must be true or false", change->option->name);
}

static bool read_state(const struct change *change)
{
    change->settings->value = line_choice(change->word, checkbox_states);
    return change->settings->value >= 0 ||
           client_refuse(change->client, "value must be off, on or gray");
}

static bool read_integer(const struct change *change)
{
    return line_number_within(change->word, INT_MAX, field_of(change)) ||
           client_refuse(change->client, "%s must be a number, not \"%.40s\"", change->option->name,
                         change->word);
}

static bool read_count(const struct change *change)
{
    return read_integer(change) &&
           (*(int *)field_of(change) >= 0 ||
            client_refuse(change->client, "%s must be at least 0", change->option->name));
}

#define OF(type) (1U << ITEM_##type)
#define FIELD(name) offsetof(struct item_settings, name)

static const struct item_option options[] = {
    {"text", ~0U, read_label, TEXT_LABEL},
    {"is_hidden", ~0U, read_flag, FIELD(is_hidden)},
    {"prev", ~0U, read_link, TEXT_PREV},
    {"next", ~0U, read_link, TEXT_NEXT},
    {"parent", OF(MENU), read_link, TEXT_PREV},
    {"menu_result", OF(ACTION), read_result, TEXT_NEXT},
    {"value", OF(CHECKBOX), read_state},
    {"allow_gray", OF(CHECKBOX), read_flag, FIELD(allows_gray)},
    {"value", OF(RING), read_count, FIELD(value)},
    {"strings", OF(RING), read_strings, TEXT_STRINGS},
    {"value", OF(SLIDER) | OF(NUMERIC), read_integer, FIELD(value)},
    {"minvalue", OF(SLIDER) | OF(NUMERIC), read_integer, FIELD(min)},
    {"maxvalue", OF(SLIDER) | OF(NUMERIC), read_integer, FIELD(max)},
    {"stepsize", OF(SLIDER), read_count, FIELD(step)},
    {"mintext", OF(SLIDER), read_label, TEXT_MIN},
    {"maxtext", OF(SLIDER), read_label, TEXT_MAX},
    {"value", OF(ALPHA) | OF(IP), read_bytes, TEXT_VALUE},
    {"minlength", OF(ALPHA), read_count, FIELD(min_length)},
    {"maxlength", OF(ALPHA), read_count, FIELD(max_length)},
    {"password_char", OF(ALPHA), read_bytes, TEXT_MASK},
    {"allow_caps", OF(ALPHA), read_flag, FIELD(allows_caps)},
    {"allow_noncaps", OF(ALPHA), read_flag, FIELD(allows_noncaps)},
    {"allow_numbers", OF(ALPHA), read_flag, FIELD(allows_numbers)},
    {"allowed_extra", OF(ALPHA), read_bytes, TEXT_EXTRA},
    {"v6", OF(IP), read_flag, FIELD(is_v6)},
    {0},
};

static bool read_option(const struct item *item, struct item_settings *settings, const char *name,
                        const char *word)
{
    struct lcdproc_client *client = item->tree->client;
    const struct item_option *option = options;
    while (option->name && !(option->types >> item->type & 1 && line_is_option(name, option->name)))
        option++;
    if (!option->name)
        return client_refuse(client, "the type %s has no option \"%.40s\"",
                             item_type_names[item->type], name);
    if (!word)
        return client_refuse(client, "%s needs a value", option->name);
    return option->read(&(struct change){client, settings, option, word});
}

/* Going back from the item must lead out of the menu, or the user would be caught in it. */
static bool check_way_back(const struct item *item, const struct item_settings *settings)
{
    const struct item *at = item;
    for (int steps = 0; at && at->tree == item->tree; steps++) {
        if (steps && at == item)
            return client_refuse(item->tree->client,
                                 "going back from \"%.40s\" would lead in a circle", item->id);
        if (steps > CLIENT_MAX_DEPTH)
            return client_refuse(item->tree->client,
                                 "a chain of previous items may have %d steps at most",
                                 CLIENT_MAX_DEPTH);
        const char *link = (at == item ? settings : &at->set)->texts[TEXT_PREV];
        if (strcmp(link, LINK_QUIT) == 0 || strcmp(link, LINK_NONE) == 0)
            break;
        const struct item *target = *link ? item_find(item->tree, link) : NULL;
        at = target ? target : at->parent;
    }
    return true;
}

static bool check_bytes(const struct item *item, const struct item_settings *settings)
{
    size_t others = item->tree->bytes - item_settings_bytes(&item->set);
    return others + item_settings_bytes(settings) <= CLIENT_MAX_MENU_BYTES ||
           client_refuse(item->tree->client, "a client's menu may hold %d bytes of text at most",
                         CLIENT_MAX_MENU_BYTES);
}

bool item_apply_options(struct item *item, const char *const *words, int count)
{
    struct item_settings settings = item_settings_copy(&item->set);
    bool is_good = true;
    for (int i = 0; is_good && i < count; i += 2)
        is_good = read_option(item, &settings, words[i], i + 1 < count ? words[i + 1] : NULL);
    if (!is_good || !check_way_back(item, &settings) || !check_bytes(item, &settings)) {
        item_settings_free(&settings);
        return false;
    }
    item_set(item, &settings);
    menu_note_change(&item->tree->client->bridge->menu, item);
    return true;
}

static struct item *read_menu(struct lcdproc_client *client, const char *id)
{
    struct item *item = read_item(client, id);
    if (!item || item->type == ITEM_MENU)
        return item;
    client_refuse(client, "\"%.40s\" is not a menu", id);
    return NULL;
}

static bool check_room(struct lcdproc_client *client, const struct item *parent)
{
    int depth = 0;
    for (; parent->tree == &client->items; parent = parent->parent)
        depth++;
    if (depth > CLIENT_MAX_DEPTH)
        return client_refuse(client, "a menu may be %d levels deep at most", CLIENT_MAX_DEPTH);
    return client->items.count < CLIENT_MAX_ITEMS ||
           client_refuse(client, "a client may have %d menu items at most", CLIENT_MAX_ITEMS);
}

static bool menu_add_item(const struct lcdproc_request *request)
{
    struct lcdproc_client *client = request->client;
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
static bool menu_del_item(const struct lcdproc_request *request)
{
    struct lcdproc_client *client = request->client;
    struct item *item = read_item(client, request->args[request->count - 1]);
    if (!item)
        return false;
    if (item == client->items.root)
        return client_refuse(client,
                             "a client's own menu cannot be deleted; it goes with its last item");
    menu_delete(&client->bridge->menu, item);
    return true;
}

static bool menu_set_item(const struct lcdproc_request *request)
{
    struct item *item = read_item(request->client, request->args[1]);
    return item &&
           item_apply_options(item, (const char *const *)request->args + 2, request->count - 2);
}

static bool check_has_items(struct lcdproc_client *client)
{
    return client->items.count || client_refuse(client, "the client's menu has no items");
}

static bool menu_goto(const struct lcdproc_request *request)
{
    struct lcdproc_client *client = request->client;
    struct item *item = read_item(client, request->args[0]);
    if (!item || !check_has_items(client))
        return false;
    if (request->count > 1 &&
        !item_apply_options(item, (const char *[]){"-prev", request->args[1]}, 2))
        return false;
    menu_go(&client->bridge->menu, item);
    return true;
}

static bool menu_set_main(const struct lcdproc_request *request)
{
    struct lcdproc_client *client = request->client;
    struct menu *menu = &client->bridge->menu;
    struct item *item = menu->main.root;
    if (strcmp(request->args[0], "_main_") != 0 &&
        (!(item = read_menu(client, request->args[0])) || !check_has_items(client)))
        return false;
    menu->entry = item;
    return true;
}

const struct lcdproc_command menu_commands[] = {
    {"menu_add_item", "MENU ITEM TYPE [TEXT] [-OPTION VALUE]...", 3, LINE_MAX_WORDS, menu_add_item},
    {"menu_del_item", "[MENU] ITEM", 1, 2, menu_del_item},
    {"menu_set_item", "MENU ITEM -OPTION VALUE...", 3, LINE_MAX_WORDS, menu_set_item},
    {"menu_goto", "ITEM [PREVIOUS]", 1, 2, menu_goto},
    {"menu_set_main", "MENU", 1, 1, menu_set_main},
    {0},
};
