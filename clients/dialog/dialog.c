/* dialog.c: keys, views, lists and questions. */
#include "clients/dialog/dialog.h"

#include "lib/picture/text.h"

#include <string.h>
#include <strings.h>
#include <sys/param.h>

enum { MIN_COLS_FOR_ARROWS = 16 };

static const struct {
    const char *name;
    enum dialog_key key;
} keys[] = {
    {"up", DIALOG_UP},       {"down", DIALOG_DOWN},   {"left", DIALOG_LEFT},
    {"right", DIALOG_RIGHT}, {"enter", DIALOG_ENTER}, {"escape", DIALOG_ESCAPE},
    {"2", DIALOG_UP},        {"8", DIALOG_DOWN},      {"#", DIALOG_ENTER},
    {"*", DIALOG_ESCAPE},
};

enum dialog_key dialog_key_named(const char *name)
{
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        if (strcmp(keys[i].name, name) == 0)
            return keys[i].key;
    return DIALOG_NO_KEY;
}

const char *dialog_key_name(enum dialog_key key)
{
    return keys[key - DIALOG_UP].name;
}

struct dialog_view dialog_view_of(int cols, int rows)
{
    return (struct dialog_view){MIN(cols, DIALOG_MAX_COLS), MIN(rows, DIALOG_MAX_ROWS)};
}

static void add(struct dialog_view *view, struct dialog_field field)
{
    if (field.width > 0 && field.size > 0)
        view->fields[view->field_count++] = field;
}

void dialog_add_field(struct dialog_view *view, int row, int col, int width, const char *text,
                      bool scrolls)
{
    add(view, (struct dialog_field){row, col, width, text, (int)strlen(text), scrolls});
}

/* Counts as the daemon does: a mark takes no cell, and a Hangul syllable takes several. */
static int width_of(const char *utf8, size_t size)
{
    struct text text = {0};
    size_t width = text_append_utf8(&text, utf8, size) ? text.count : size;
    text_free(&text);
    return (int)width;
}

int dialog_text_width(const char *text)
{
    return width_of(text, strlen(text));
}

/* The size in bytes of the leading words that fit in `cols`. The first word always counts. */
static int line_size(const char *text, int cols)
{
    size_t size = strspn(text, " ");
    size += strcspn(text + size, " ");
    while (text[size]) {
        size_t longer = size + 1 + strcspn(text + size + 1, " ");
        if (width_of(text, longer) > cols)
            break;
        size = longer;
    }
    return (int)size;
}

int dialog_add_heading(struct dialog_view *view, int rows, const char *text)
{
    int row = 0;
    for (; row < rows && *text; row++) {
        int size = row < rows - 1 ? line_size(text, view->cols) : (int)strlen(text);
        add(view, (struct dialog_field){row, 0, view->cols, text, size, true});
        text += size + strspn(text + size, " ");
    }
    return row;
}

static int line_count(const struct dialog_list *list)
{
    return list->count + (list->way_out != NULL);
}

enum dialog_outcome dialog_list_press(struct dialog_list *list, enum dialog_key key)
{
    int lines = line_count(list);
    list->selected = MIN(list->selected, lines - 1);
    if (key == DIALOG_ESCAPE || key == DIALOG_LEFT)
        return DIALOG_CANCELLED;
    if (key == DIALOG_ENTER || key == DIALOG_RIGHT)
        return list->selected < list->count ? DIALOG_DONE : DIALOG_CANCELLED;
    if (key == DIALOG_UP)
        list->selected = (list->selected + lines - 1) % lines;
    if (key == DIALOG_DOWN)
        list->selected = (list->selected + 1) % lines;
    return DIALOG_OPEN;
}

/* Where text and value do not both fit, the value gets half of the room. */
static void add_item(struct dialog_view *view, int row, int end_col, struct dialog_item item,
                     bool is_selected)
{
    int room = end_col - 1, text_width = dialog_text_width(item.text);
    if (is_selected)
        dialog_add_field(view, row, 0, 1, ">", false);
    if (!item.value || !*item.value) {
        dialog_add_field(view, row, 1, room, item.text, is_selected);
        return;
    }
    int value_width = dialog_text_width(item.value);
    int shown_width = MIN(value_width, MAX(room - 1 - text_width, room / 2));
    bool value_scrolls = is_selected && shown_width < value_width;
    dialog_add_field(view, row, 1, room - 1 - shown_width, item.text,
                     is_selected && !value_scrolls);
    dialog_add_field(view, row, end_col - shown_width, shown_width, item.value, value_scrolls);
}

/* The list scrolls just far enough to keep the selected line in view. Arrows at the right edge
 * show that there are more lines. */
void dialog_list_view(struct dialog_list *list, struct dialog_view *view)
{
    int first_row = 0;
    if (list->title && view->rows > 1)
        first_row = dialog_add_heading(view, 1, list->title);
    int lines = line_count(list), shown = MIN(view->rows - first_row, lines);
    list->selected = MIN(list->selected, lines - 1);
    list->top = MIN(list->top, MIN(list->selected, lines - shown));
    list->top = MAX(list->top, list->selected - shown + 1);

    bool has_arrows = shown < lines && view->cols >= MIN_COLS_FOR_ARROWS;
    for (int i = 0; i < shown; i++) {
        int line = list->top + i, row = first_row + i;
        struct dialog_item item = {list->way_out ? list->way_out : ""};
        if (line < list->count)
            item = list->items[line];
        /* A blank keeps a value from reading as one word with the arrow. */
        int margin = 0;
        if (has_arrows)
            margin = item.value && *item.value ? 2 : 1;
        add_item(view, row, view->cols - margin, item, line == list->selected);
        if (has_arrows && i == shown - 1 && line < lines - 1)
            dialog_add_field(view, row, view->cols - 1, 1, "v", false);
        else if (has_arrows && i == 0 && line > 0)
            dialog_add_field(view, row, view->cols - 1, 1, "^", false);
    }
}

enum dialog_outcome dialog_question_press(struct dialog_question *question, const char *key)
{
    enum dialog_key meaning = dialog_key_named(key);
    if (strcasecmp(key, "y") == 0 || (meaning == DIALOG_ENTER && question->is_yes))
        return DIALOG_DONE;
    if (strcasecmp(key, "n") == 0 || meaning == DIALOG_ENTER || meaning == DIALOG_ESCAPE)
        return DIALOG_CANCELLED;
    if (meaning != DIALOG_NO_KEY)
        question->is_yes = !question->is_yes;
    return DIALOG_OPEN;
}

void dialog_question_view(const struct dialog_question *question, struct dialog_view *view)
{
    if (view->rows > 1) {
        int row = dialog_add_heading(view, view->rows - 1, question->text);
        dialog_add_field(view, row, 0, view->cols, question->is_yes ? " No >Yes" : ">No  Yes",
                         false);
        return;
    }
    int width = (int)strlen(">Yes"), col = view->cols - width;
    dialog_add_field(view, 0, 0, col, question->text, true);
    dialog_add_field(view, 0, col, width, question->is_yes ? ">Yes" : " >No", false);
}
