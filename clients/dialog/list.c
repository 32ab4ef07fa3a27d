#include "clients/dialog/list.h"

#include <string.h>
#include <strings.h>
#include <sys/param.h>

enum { ROOMY_COLS = 16 };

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
    if (key == DIALOG_UP || key == DIALOG_DOWN)
        list->selected = (list->selected + (key == DIALOG_UP ? lines - 1 : 1)) % lines;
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

void dialog_list_view(struct dialog_list *list, struct dialog_view *view)
{
    int first_row = list->title && view->rows > 1 ? dialog_add_heading(view, 1, list->title) : 0;
    int lines = line_count(list), shown = MIN(view->rows - first_row, lines);
    list->selected = MIN(list->selected, lines - 1);
    list->top = MIN(list->top, MIN(list->selected, lines - shown));
    list->top = MAX(list->top, list->selected - shown + 1);

    bool has_arrows = shown < lines && view->cols >= ROOMY_COLS;
    for (int i = 0; i < shown; i++) {
        int line = list->top + i, row = first_row + i;
        struct dialog_item item =
            line < list->count ? list->items[line] : (struct dialog_item){list->way_out};
        /* A blank keeps a value from reading as one word with the arrow. */
        int margin = has_arrows ? 1 + (item.value && *item.value) : 0;
        add_item(view, row, view->cols - margin, item, line == list->selected);
        bool has_more_below = i == shown - 1 && line < lines - 1, has_more_above = !i && line;
        if (has_arrows && (has_more_below || has_more_above))
            dialog_add_field(view, row, view->cols - 1, 1, has_more_below ? "v" : "^", false);
    }
}

enum dialog_outcome dialog_question_press(struct dialog_question *question, const char *key)
{
    enum dialog_key meaning = dialog_key_named(key);
    if (strcasecmp(key, "y") == 0 || (meaning == DIALOG_ENTER && question->is_yes))
        return DIALOG_DONE;
    if (strcasecmp(key, "n") == 0 || meaning == DIALOG_ENTER || meaning == DIALOG_ESCAPE)
        return DIALOG_CANCELLED;
    question->is_yes ^= meaning != DIALOG_NO_KEY;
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
