#include "clients/lcdproc/menu/form.h"

#include "clients/lcdproc/client.h"
#include "clients/lcdproc/widgets/screen.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#define DIGITS "0123456789"

enum { MIN_BAR_COLS = 4, ADDRESS_SIZE = INET6_ADDRSTRLEN };

/* An address is edited with all its digits, so that each has a fixed place. */
static const struct notation {
    const char *alphabet;
    int groups, width, base;
    unsigned highest;
    char separator;
} notations[] = {{DIGITS, 4, 3, 10, 0xFF, '.'}, {DIGITS "abcdef", 8, 4, 16, 0xFFFF, ':'}};

static void store_text(struct item *item, const char *text)
{
    struct item_settings settings = item_settings_copy(&item->set);
    item_settings_put(&settings, TEXT_VALUE, strdup(text));
    item_set(item, &settings);
}

static void start_numeric(struct form *form, const struct item *item)
{
    const struct item_settings *set = &item->set;
    form->editor.alphabet = set->min < 0 ? DIGITS "-" : DIGITS;
    form->editor.is_number = true;
    form->editor.min_length = 1;
    form->editor.max_length =
        MAX(snprintf(NULL, 0, "%d", set->min), snprintf(NULL, 0, "%d", set->max));
    dialog_editor_start(&form->editor, item->summary);
}

static bool finish_numeric(struct form *form, struct item *item)
{
    char *end;
    long long value = strtoll(form->editor.text, &end, 10);
    if (!*end && value >= item->set.min && value <= item->set.max) {
        item_set_value(item, value);
        return true;
    }
    snprintf(form->notice, sizeof form->notice, "%d to %d", item->set.min, item->set.max);
    return false;
}

static void start_alpha(struct form *form, const struct item *item)
{
    const struct item_settings *set = &item->set;
    char mask = *set->texts[TEXT_MASK];
    snprintf(form->alphabet, sizeof form->alphabet, "%s%s%s%s",
             set->allows_caps ? "ABCDEFGHIJKLMNOPQRSTUVWXYZ" : "",
             set->allows_noncaps ? "abcdefghijklmnopqrstuvwxyz" : "",
             set->allows_numbers ? DIGITS : "", set->texts[TEXT_EXTRA]);
    form->editor.alphabet = form->alphabet;
    form->editor.is_number = strcmp(form->alphabet, DIGITS) == 0;
    form->editor.min_length = set->min_length;
    form->editor.max_length = set->max_length;
    form->editor.mask = (char)(mask & 0x80 ? '*' : mask);
    dialog_editor_start(&form->editor, set->texts[TEXT_VALUE]);
}

static bool finish_alpha(struct form *form, struct item *item)
{
    store_text(item, form->editor.text);
    return true;
}

/* Writes the groups of `from` with at least `width` digits. One that is too high becomes 0, and the
 * result false. */
static bool rewrite_address(const struct notation *notation, const char *from, int width,
                            char to[ADDRESS_SIZE])
{
    bool is_valid = true;
    for (int i = 0; i < notation->groups; i++) {
        char *end;
        unsigned long group = strtoul(from, &end, notation->base);
        from = end + (*end == notation->separator);
        is_valid &= group <= notation->highest;
        if (i)
            *to++ = notation->separator;
        to += sprintf(to, notation->base == 10 ? "%0*lu" : "%0*lx", width,
                      group <= notation->highest ? group : 0);
    }
    return is_valid;
}

static void start_ip(struct form *form, const struct item *item)
{
    const struct notation *notation = &notations[item->set.is_v6];
    const char *value = item->set.texts[TEXT_VALUE];
    char expanded[ADDRESS_SIZE] = "", text[ADDRESS_SIZE];
    uint16_t groups[8];
    if (item->set.is_v6 && inet_pton(AF_INET6, value, groups) == 1)
        for (int i = 0; i < notation->groups; i++)
            sprintf(expanded + strlen(expanded), "%x:", ntohs(groups[i]));
    rewrite_address(notation, item->set.is_v6 ? expanded : value, notation->width, text);
    form->editor.alphabet = notation->alphabet;
    form->editor.is_number = true;
    form->editor.max_length = (int)strlen(text);
    dialog_editor_start(&form->editor, text);
}

static bool finish_ip(struct form *form, struct item *item)
{
    char text[ADDRESS_SIZE];
    if (rewrite_address(&notations[item->set.is_v6], form->editor.text, 1, text)) {
        store_text(item, text);
        return true;
    }
    snprintf(form->notice, sizeof form->notice, "0 to 255");
    return false;
}

/* The cursor passes over separators, deleting only steps back, and Enter on the last digit ends. */
static enum dialog_outcome press_ip(struct dialog_editor *editor, const char *key)
{
    struct dialog_editor before = *editor;
    enum dialog_outcome outcome = dialog_editor_press(editor, key);
    if (strlen(editor->text) < strlen(before.text)) {
        memcpy(editor->text, before.text, sizeof editor->text);
        dialog_editor_move(editor, 0);
    }
    int by = editor->position - before.position;
    if (!strchr(editor->alphabet, editor->text[editor->position]))
        dialog_editor_move(editor, by);
    if (by > 0 && !editor->text[editor->position] && dialog_key_named(key) == DIALOG_ENTER)
        return DIALOG_DONE;
    return outcome;
}

static const struct editing {
    void (*start)(struct form *form, const struct item *item);
    /* Stores the editor's text, or else puts in `notice` what it should be. */
    bool (*finish)(struct form *form, struct item *item);
    enum dialog_outcome (*press)(struct dialog_editor *editor, const char *key);
} editings[] = {
    [ITEM_NUMERIC] = {start_numeric, finish_numeric, dialog_editor_press},
    [ITEM_ALPHA] = {start_alpha, finish_alpha, dialog_editor_press},
    [ITEM_IP] = {start_ip, finish_ip, press_ip},
};

void form_start(struct form *form, const struct item *item)
{
    form->editor = (struct dialog_editor){0};
    if (editings[item->type].start)
        editings[item->type].start(form, item);
}

/* Each step is reported, even one that the end of the range stops. */
static enum dialog_outcome press_slider(struct item *item, enum dialog_key key)
{
    bool is_plus = key == DIALOG_UP || key == DIALOG_RIGHT;
    if (is_plus || key == DIALOG_DOWN || key == DIALOG_LEFT) {
        item_set_value(item, item->set.value + (is_plus ? 1LL : -1LL) * item->set.step);
        client_report_value(item, is_plus ? "plus" : "minus");
    }
    if (key == DIALOG_ENTER)
        return DIALOG_DONE;
    return key == DIALOG_ESCAPE ? DIALOG_CANCELLED : DIALOG_OPEN;
}

enum dialog_outcome form_press(struct form *form, struct item *item, const char *key)
{
    if (item->type == ITEM_SLIDER)
        return press_slider(item, dialog_key_named(key));
    enum dialog_outcome outcome = editings[item->type].press(&form->editor, key);
    if (outcome != DIALOG_DONE)
        return outcome;
    if (editings[item->type].finish(form, item)) {
        client_report_value(item, "update");
        return DIALOG_DONE;
    }
    dialog_editor_move(&form->editor, -EDITOR_MAX_LENGTH);
    form->editor.notice = form->notice;
    return DIALOG_OPEN;
}

static void add_bar(struct form *form, const struct item_settings *set, struct dialog_view *view)
{
    static const char *const blocks[] = {"·", "▏", "▍", "▋", "▊", "█"};
    int left = dialog_text_width(set->texts[TEXT_MIN]);
    int right = dialog_text_width(set->texts[TEXT_MAX]);
    if (left + right + MIN_BAR_COLS > view->cols)
        left = right = 0;
    int cols = view->cols - left - right;
    long long pixels = ((long long)set->value - set->min) * cols * CELL_WIDTH /
                       MAX((long long)set->max - set->min, 1);
    char *end = form->bar;
    for (int col = 0; col < cols; col++, pixels -= CELL_WIDTH)
        end = stpcpy(end, blocks[MAX(MIN(pixels, CELL_WIDTH), 0)]);
    dialog_add_field(view, 1, 0, left, set->texts[TEXT_MIN], false);
    dialog_add_field(view, 1, left, cols, form->bar, false);
    dialog_add_field(view, 1, left + cols, right, set->texts[TEXT_MAX], false);
}

void form_view(struct form *form, const struct item *item, struct dialog_view *view)
{
    const char *label = item->set.texts[TEXT_LABEL];
    if (item->type != ITEM_SLIDER) {
        form->editor.prompt = label;
        dialog_editor_view(&form->editor, view);
        return;
    }
    int width = MIN(dialog_text_width(item->summary), view->cols);
    dialog_add_field(view, 0, 0, view->cols - width - 1, label, true);
    dialog_add_field(view, 0, view->cols - width, width, item->summary, false);
    if (view->rows > 1)
        add_bar(form, &item->set, view);
}
