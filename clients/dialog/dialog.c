#include "clients/dialog/dialog.h"

#include <string.h>
#include <sys/param.h>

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

static bool starts_character(char byte)
{
    return (byte & 0xC0) != 0x80;
}

int dialog_text_width(const char *text)
{
    int width = 0;
    for (; *text; text++)
        width += starts_character(*text);
    return width;
}

/* The bytes of as many words as fit in `cols`, and at least of one. */
static int line_size(const char *text, int cols)
{
    int size = 0;
    for (int i = 0, width = 0; !size || width <= cols; width += starts_character(text[i++])) {
        if (!text[i])
            return i;
        if (text[i] == ' ')
            size = i;
    }
    return size;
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
