#include "clients/lcdproc/menu/menu.h"

#include "clients/lcdproc/client.h"

#include <string.h>
#include <strings.h>

void menu_init(struct menu *menu)
{
    *menu = (struct menu){.keys[DIALOG_ESCAPE] = "escape"};
    item_tree_init(&menu->main, NULL, NULL, "Menu");
    menu->entry = menu->main.root;
}

void menu_free(struct menu *menu)
{
    item_delete(menu->main.root);
}

/* A client's own menu exists for the user only while it has an item. */
static bool is_empty_root(const struct item *item)
{
    return item->tree->client && !item->tree->count;
}

static struct item *listed_from(struct item *item)
{
    while (item && (item->set.is_hidden || is_empty_root(item)))
        item = TAILQ_NEXT(item, sibling);
    return item;
}

static struct item *first_listed(const struct item *parent)
{
    return listed_from(TAILQ_FIRST(&parent->children));
}

static struct item *next_listed(const struct item *item)
{
    return listed_from(TAILQ_NEXT(item, sibling));
}

static bool is_empty(const struct menu *menu, const struct item *item)
{
    return item == menu->main.root ? !first_listed(item) : is_empty_root(item);
}

const char *menu_key(const struct menu *menu)
{
    return is_empty(menu, menu->entry) ? NULL : menu->keys[DIALOG_ESCAPE];
}

/* Counts the list's lines, and finds the selected one. */
static void update_list(struct menu *menu)
{
    struct dialog_list *list = &menu->list;
    list->title = menu->open->set.texts[TEXT_LABEL];
    list->way_out = menu->open == menu->entry || !menu->open->parent ? "Exit" : "Back";
    if (menu->selected && listed_from(menu->selected) != menu->selected)
        menu->selects_first = true;
    if (menu->selects_first)
        menu->selected = first_listed(menu->open);
    list->count = 0;
    for (struct item *item = first_listed(menu->open); item;
         item = next_listed(item), list->count++)
        if (item == menu->selected)
            list->selected = list->count;
    if (!menu->selected)
        list->selected = list->count;
}

static void open_page(struct menu *menu, struct item *page)
{
    struct item *old = menu->open;
    while (page && is_empty(menu, page))
        page = page->parent;
    menu->open = page;
    menu->selected = NULL;
    menu->list = (struct dialog_list){0};
    if (old)
        client_report(old, "leave");
    if (!page)
        return;
    menu->selects_first = !old || old->parent != page;
    menu->selected = menu->selects_first ? NULL : old;
    form_start(&menu->form, page);
    client_report(page, "enter");
}

void menu_go(struct menu *menu, struct item *item)
{
    if (!item_is_inline(item)) {
        open_page(menu, item);
        return;
    }
    if (menu->open != item->parent)
        open_page(menu, item->parent);
    menu->selected = item;
    menu->selects_first = false;
}

/* `fallback` stands in for a link that is not set, or whose item is gone. */
static void follow(struct menu *menu, const struct item *item, enum item_text which,
                   const char *fallback)
{
    const char *link = item->set.texts[which];
    struct item *target = *link ? item_find(item->tree, link) : NULL;
    if (strcmp(link, LINK_NONE) == 0)
        return;
    if (strcmp(link, LINK_QUIT) == 0)
        open_page(menu, NULL);
    else if (target)
        menu_go(menu, target);
    else if (strcmp(link, LINK_CLOSE) == 0 || strcmp(fallback, LINK_CLOSE) == 0)
        open_page(menu, menu->open == menu->entry ? NULL : menu->open->parent);
}

/* Only Enter runs an action, since that may not be undone. */
static void choose(struct menu *menu, struct item *item, enum dialog_key key)
{
    if (!item_is_inline(item)) {
        open_page(menu, item);
        return;
    }
    if (item->type != ITEM_ACTION) {
        item_cycle(item, key == DIALOG_LEFT ? -1 : 1);
        client_report_value(item, "update");
    } else if (key == DIALOG_ENTER) {
        client_report(item, "select");
    }
    if (key == DIALOG_ENTER)
        follow(menu, item, TEXT_NEXT, LINK_NONE);
}

static void press_in_list(struct menu *menu, enum dialog_key key)
{
    update_list(menu);
    if (menu->list.count)
        menu->selects_first = false;
    struct item *item = menu->selected;
    bool is_inline = item && item_is_inline(item);
    bool steps_back = key == DIALOG_LEFT && is_inline && item->type != ITEM_ACTION;
    enum dialog_outcome outcome = steps_back ? DIALOG_DONE : dialog_list_press(&menu->list, key);
    menu->selected = first_listed(menu->open);
    for (int i = 0; menu->selected && i < menu->list.selected; i++)
        menu->selected = next_listed(menu->selected);
    if (outcome == DIALOG_DONE && item)
        choose(menu, item, key);
    else if (outcome == DIALOG_CANCELLED)
        follow(menu, is_inline && *item->set.texts[TEXT_PREV] ? item : menu->open, TEXT_PREV,
               LINK_CLOSE);
}

/* The name by which dialogs know a key. The menu key comes last, so it may have a second job. */
static const char *translate(const struct menu *menu, const char *key)
{
    for (enum dialog_key meaning = DIALOG_UP; meaning <= DIALOG_ESCAPE; meaning++) {
        if (!menu->keys[meaning] || strcasecmp(menu->keys[meaning], key) != 0)
            continue;
        enum dialog_key usual = dialog_key_named(key);
        bool stays = usual == meaning || (meaning == DIALOG_ESCAPE && usual != DIALOG_NO_KEY);
        return stays ? key : dialog_key_name(meaning);
    }
    return key;
}

bool menu_takes(const struct menu *menu, const char *key)
{
    return menu->open && (menu->open->type > ITEM_SLIDER || dialog_key_named(translate(menu, key)));
}

void menu_press(struct menu *menu, const char *key)
{
    struct item *page = menu->open;
    key = translate(menu, key);
    if (page->type == ITEM_MENU) {
        press_in_list(menu, dialog_key_named(key));
        return;
    }
    enum dialog_outcome outcome = form_press(&menu->form, page, key);
    if (outcome != DIALOG_OPEN)
        follow(menu, page, outcome == DIALOG_DONE ? TEXT_NEXT : TEXT_PREV, LINK_CLOSE);
}

void menu_view(struct menu *menu, struct dialog_view *view)
{
    if (menu->open->type != ITEM_MENU) {
        form_view(&menu->form, menu->open, view);
        return;
    }
    struct dialog_item lines[CLIENT_MAX_ITEMS], *line = lines;
    update_list(menu);
    for (struct item *item = first_listed(menu->open); item; item = next_listed(item))
        *line++ = (struct dialog_item){item->set.texts[TEXT_LABEL], item->summary};
    menu->list.items = lines;
    dialog_list_view(&menu->list, view);
    menu->list.items = NULL;
}

static void leave_if_empty(struct menu *menu)
{
    if (is_empty(menu, menu->entry))
        menu->entry = menu->main.root;
    if (menu->open && is_empty(menu, menu->open))
        open_page(menu, menu->open->parent);
}

void menu_note_change(struct menu *menu, const struct item *item)
{
    if (menu->open == item)
        form_start(&menu->form, item);
    leave_if_empty(menu);
}

void menu_delete(struct menu *menu, struct item *item)
{
    if (item_holds(item, menu->entry))
        menu->entry = menu->main.root;
    if (item_holds(item, menu->open))
        open_page(menu, item->parent);
    if (item == menu->selected) {
        menu->selected = NULL;
        menu->selects_first = true;
    }
    item_delete(item);
    leave_if_empty(menu);
}
