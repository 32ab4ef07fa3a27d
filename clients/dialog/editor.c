/* editor.c: the editor for digits and text. */
#include "clients/dialog/dialog.h"

#include <limits.h>
#include <string.h>
#include <sys/param.h>

/* The wheel's commands, as characters that no alphabet has. */
enum { PICK_OK = 1, PICK_CANCEL, PICK_DELETE };

enum { MIN_VALUE_COLS = 8 }; /* the longest label */

static const char keypad_keys[] = "0123456789*#";

static int length(const struct dialog_editor *editor)
{
    return (int)strlen(editor->text);
}

void dialog_editor_move(struct dialog_editor *editor, int by)
{
    editor->position = MAX(MIN(editor->position + by, length(editor)), 0);
    editor->pick = editor->text[editor->position];
    if (!editor->pick)
        editor->pick = PICK_OK;
    editor->is_turned = false;
}

void dialog_editor_start(struct dialog_editor *editor, const char *text)
{
    editor->max_length = MAX(MIN(editor->max_length, EDITOR_MAX_LENGTH), 0);
    editor->min_length = MIN(editor->min_length, editor->max_length);
    memset(editor->text, 0, sizeof editor->text);
    memcpy(editor->text, text, strnlen(text, (size_t)editor->max_length));
    editor->notice = NULL;
    editor->is_touched = editor->has_keyboard = false;
    editor->position = 0;
    dialog_editor_move(editor, 0);
}

bool dialog_editor_put(struct dialog_editor *editor, char character)
{
    if (editor->position == editor->max_length || !strchr(editor->alphabet, character))
        return false;
    editor->text[editor->position] = editor->pick = character;
    return true;
}

char dialog_editor_neighbour(const struct dialog_editor *editor, const char *choices, int by)
{
    const char *at = strchr(choices, editor->pick);
    int count = (int)strlen(choices);
    if (!at)
        return choices[0];
    return choices[(at - choices + by + count) % count];
}

static void turn(struct dialog_editor *editor, int by)
{
    char wheel[UCHAR_MAX] = {PICK_OK};
    int count = 1;
    if (editor->position < editor->max_length)
        for (const char *next = editor->alphabet; *next; next++)
            if (*next >= ' ' && *next <= '~' && !strchr(wheel, *next))
                wheel[count++] = *next;
    wheel[count++] = PICK_CANCEL;
    if (editor->position)
        wheel[count] = PICK_DELETE;
    editor->pick = dialog_editor_neighbour(editor, wheel, by);
    editor->is_turned = true;
}

static bool is_command(char pick)
{
    return pick == PICK_OK || pick == PICK_CANCEL || pick == PICK_DELETE;
}

static void keep_pick_and_move(struct dialog_editor *editor, int by)
{
    if (!is_command(editor->pick))
        dialog_editor_put(editor, editor->pick);
    dialog_editor_move(editor, by);
}

static void type(struct dialog_editor *editor, char character)
{
    if (dialog_editor_put(editor, character))
        dialog_editor_move(editor, 1);
    else
        editor->notice = strchr(editor->alphabet, character) ? "Full" : "Invalid";
}

static void delete_before_cursor(struct dialog_editor *editor)
{
    char *at = editor->text + editor->position;
    if (editor->position)
        memmove(at - 1, at, strlen(at) + 1);
    dialog_editor_move(editor, -1);
}

/* Undoes the turning of the wheel, or else the last character. */
static void take_back(struct dialog_editor *editor)
{
    if (editor->is_turned)
        dialog_editor_move(editor, 0);
    else
        delete_before_cursor(editor);
}

static enum dialog_outcome take_pick(struct dialog_editor *editor)
{
    if (editor->pick == PICK_CANCEL)
        return DIALOG_CANCELLED;
    if (editor->pick == PICK_OK && length(editor) >= editor->min_length)
        return DIALOG_DONE;
    if (editor->pick == PICK_OK)
        editor->notice = "Too few";
    else if (editor->pick == PICK_DELETE)
        delete_before_cursor(editor);
    else
        keep_pick_and_move(editor, 1);
    return DIALOG_OPEN;
}

/* The character that a key stands for, or 0. One beyond ASCII is given by its first byte. */
static char character_of(const char *key)
{
    if (strcmp(key, "space") == 0)
        return ' ';
    return dialog_text_width(key) == 1 ? *key : 0;
}

/* Whether a key stands for its character. A keypad's 2, 8, # and * are commands, unless the
 * alphabet has them and the answer is a number or comes from a keyboard. */
static bool is_typed(const struct dialog_editor *editor, char character, enum dialog_key meaning)
{
    if (meaning == DIALOG_NO_KEY)
        return character;
    if (!character || !strchr(editor->alphabet, character))
        return false;
    return editor->is_number || editor->has_keyboard;
}

enum dialog_outcome dialog_editor_press(struct dialog_editor *editor, const char *key)
{
    enum dialog_key meaning = dialog_key_named(key);
    char character = character_of(key);
    bool is_backspace = strcmp(key, "backspace") == 0;
    editor->notice = NULL;
    editor->is_touched = true;
    if (is_backspace || (character && !strchr(keypad_keys, character)))
        editor->has_keyboard = true;

    if (is_typed(editor, character, meaning))
        type(editor, character);
    else if (is_backspace || (character == '*' && (editor->position || editor->is_turned)))
        take_back(editor);
    else if (meaning == DIALOG_UP || meaning == DIALOG_DOWN)
        turn(editor, (meaning == DIALOG_DOWN) == editor->down_is_next ? 1 : -1);
    else if (meaning == DIALOG_LEFT || meaning == DIALOG_RIGHT)
        keep_pick_and_move(editor, meaning == DIALOG_RIGHT ? 1 : -1);
    else if (meaning == DIALOG_ENTER)
        return take_pick(editor);
    else if (meaning == DIALOG_ESCAPE)
        return DIALOG_CANCELLED;
    return DIALOG_OPEN;
}

/* What stands at the cursor in place of one character, or NULL. */
static const char *label_of(const struct dialog_editor *editor)
{
    if (editor->pick == PICK_OK)
        return length(editor) >= editor->min_length ? "[OK]" : NULL;
    if (editor->pick == PICK_CANCEL)
        return "[Cancel]";
    return editor->pick == PICK_DELETE ? "[Del]" : NULL;
}

/* The text with the pick in it, and a dash for each character that it still needs. */
static void add_value(struct dialog_editor *editor, struct dialog_view *view, int row, int col)
{
    char *line = editor->line;
    int at = editor->position, size = length(editor);
    memset(line, 0, sizeof editor->line);
    memset(line, '-', (size_t)editor->min_length);
    for (int i = 0; i < size; i++)
        line[i] = editor->text[i] & 0x80 ? '?' : editor->text[i];
    if (editor->mask)
        memset(line, editor->mask, (size_t)size);

    const char *label = label_of(editor);
    if (label) {
        char rest[sizeof editor->line];
        memcpy(rest, line + at, strlen(line + at) + 1);
        stpcpy(stpcpy(line + at, label), rest);
    } else if (editor->is_turned && !is_command(editor->pick)) {
        line[at] = editor->pick;
        view->cursor_is_secret = editor->mask;
    }
    int width = view->cols - col;
    int pick_width = label ? (int)strlen(label) : 1;
    int first = MAX(at + pick_width - width, 0);
    dialog_add_field(view, row, col, width, line + first, false);
    view->has_cursor = !label;
    view->cursor_row = row;
    view->cursor_col = col + at - first;
}

/* On one row, a prompt that leaves no room for the value has the row until the first key. */
void dialog_editor_view(struct dialog_editor *editor, struct dialog_view *view)
{
    const char *heading = editor->notice ? editor->notice : editor->prompt;
    int width = dialog_text_width(heading);
    view->is_masked = editor->mask;
    if (view->rows > 1) {
        add_value(editor, view, dialog_add_heading(view, view->rows - 1, heading), 0);
    } else if (width && width + 1 + MIN_VALUE_COLS <= view->cols) {
        dialog_add_field(view, 0, 0, width, heading, false);
        add_value(editor, view, 0, width + 1);
    } else if (width && (editor->notice || !editor->is_touched)) {
        dialog_add_heading(view, 1, heading);
    } else {
        add_value(editor, view, 0, 0);
    }
}
