#include "clients/lcdproc/menu/item.h"

#include "lib/base/fatal.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

const char *const item_type_names[] = {"menu",    "action", "checkbox", "ring", "slider",
                                       "numeric", "alpha",  "ip",       NULL};
const char *const checkbox_states[] = {"off", "on", "gray", NULL};

struct item_settings item_settings_copy(const struct item_settings *settings)
{
    struct item_settings copy = *settings;
    for (int i = 0; i < TEXT_COUNT; i++)
        copy.texts[i] = allocated(strdup(settings->texts[i] ? settings->texts[i] : ""));
    return copy;
}

void item_settings_put(struct item_settings *settings, enum item_text which, char *text)
{
    free(settings->texts[which]);
    settings->texts[which] = allocated(text);
}

size_t item_settings_bytes(const struct item_settings *settings)
{
    size_t bytes = 0;
    for (int i = 0; i < TEXT_COUNT; i++)
        bytes += settings->texts[i] ? strlen(settings->texts[i]) : 0;
    return bytes;
}

void item_settings_free(struct item_settings *settings)
{
    for (int i = 0; i < TEXT_COUNT; i++)
        free(settings->texts[i]);
}

static int string_count(const struct item *ring)
{
    int count = 1;
    for (const char *at = ring->set.texts[TEXT_STRINGS]; *at; at++)
        count += *at == '\t';
    return count;
}

static char *summary_of(const struct item *item)
{
    static const char *const boxes[] = {"[ ]", "[x]", "[-]"};
    const char *string = item->set.texts[TEXT_STRINGS];
    char number[sizeof "-2147483648"];
    switch (item->type) {
    case ITEM_MENU:
        return strdup(">");
    case ITEM_CHECKBOX:
        return strdup(boxes[item->set.value]);
    case ITEM_RING:
        for (int i = 0; i < item->set.value; i++)
            string += strcspn(string, "\t") + 1;
        return strndup(string, strcspn(string, "\t"));
    case ITEM_SLIDER:
    case ITEM_NUMERIC:
        snprintf(number, sizeof number, "%d", item->set.value);
        return strdup(number);
    default:
        return strdup("");
    }
}

void item_set_value(struct item *item, long long value)
{
    if (item->type == ITEM_RING)
        value %= string_count(item);
    else if (item->type == ITEM_SLIDER)
        value = MAX(MIN(value, item->set.max), item->set.min);
    item->set.value = (int)value;
    free(item->summary);
    item->summary = allocated(summary_of(item));
}

void item_set(struct item *item, const struct item_settings *settings)
{
    item->tree->bytes -= item_settings_bytes(&item->set);
    item->tree->bytes += item_settings_bytes(settings);
    item_settings_free(&item->set);
    item->set = *settings;
    item_set_value(item, settings->value);
}

void item_cycle(struct item *item, int by)
{
    int count = item->type == ITEM_RING ? string_count(item) : 2 + item->set.allows_gray;
    item_set_value(item, (item->set.value + by + count) % count);
}

/* The first settings are those of LCDd. */
static struct item *new_item(struct item_tree *tree, struct item *parent, const char *id,
                             enum item_type type)
{
    struct item *item = allocated(malloc(sizeof *item));
    *item =
        (struct item){.parent = parent, .tree = tree, .id = allocated(strdup(id)), .type = type};
    TAILQ_INIT(&item->children);
    if (parent)
        TAILQ_INSERT_TAIL(&parent->children, item, sibling);
    LIST_INSERT_HEAD(&tree->items, item, link);
    struct item_settings settings = item_settings_copy(&(struct item_settings){
        .value = type == ITEM_SLIDER ? 25 : 0,
        .max = 100,
        .step = 1,
        .max_length = 10,
        .allows_caps = true,
        .allows_numbers = true,
    });
    if (type == ITEM_ALPHA)
        item_settings_put(&settings, TEXT_EXTRA, strdup("-./"));
    if (type == ITEM_IP)
        item_settings_put(&settings, TEXT_VALUE, strdup("192.168.1.245"));
    item_set(item, &settings);
    return item;
}

void item_tree_init(struct item_tree *tree, struct lcdproc_client *client, struct item *parent,
                    const char *label)
{
    *tree = (struct item_tree){.client = client, .bytes = strlen(label)};
    tree->root = new_item(tree, parent, ITEM_ROOT_ID, ITEM_MENU);
    item_settings_put(&tree->root->set, TEXT_LABEL, strdup(label));
}

struct item *item_add(struct item *parent, const char *id, enum item_type type)
{
    parent->tree->count++;
    return new_item(parent->tree, parent, id, type);
}

struct item *item_find(const struct item_tree *tree, const char *id)
{
    struct item *item;
    LIST_FOREACH(item, &tree->items, link)
        if (strcmp(item->id, *id ? id : ITEM_ROOT_ID) == 0)
            break;
    return item;
}

static void delete_leaf(struct item *item)
{
    if (item->parent)
        TAILQ_REMOVE(&item->parent->children, item, sibling);
    LIST_REMOVE(item, link);
    item->tree->count -= item != item->tree->root;
    item->tree->bytes -= item_settings_bytes(&item->set);
    item_settings_free(&item->set);
    free(item->summary);
    free(item->id);
    free(item);
}

/* The tree's list has the newest first, and so each item before its menu. */
void item_delete(struct item *item)
{
    for (struct item *at = LIST_FIRST(&item->tree->items), *next; at != item; at = next) {
        next = LIST_NEXT(at, link);
        if (item_holds(item, at))
            delete_leaf(at);
    }
    delete_leaf(item);
}

bool item_is_inline(const struct item *item)
{
    return item->type == ITEM_ACTION || item->type == ITEM_CHECKBOX || item->type == ITEM_RING;
}

bool item_holds(const struct item *item, const struct item *other)
{
    while (other && other != item)
        other = other->parent;
    return other;
}
