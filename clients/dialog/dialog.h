/* dialog.h: what lists, questions and editors share: the keys that they take and the view that
 * they give. They do no I/O, and fit any panel from 8x1 to 40x4. */
#pragma once

#include <stdbool.h>

enum { DIALOG_MAX_COLS = 40, DIALOG_MAX_ROWS = 4, DIALOG_MAX_FIELDS = 4 * DIALOG_MAX_ROWS };

enum dialog_key {
    DIALOG_NO_KEY,
    DIALOG_UP,
    DIALOG_DOWN,
    DIALOG_LEFT,
    DIALOG_RIGHT,
    DIALOG_ENTER,
    DIALOG_ESCAPE,
};

enum dialog_outcome { DIALOG_OPEN, DIALOG_DONE, DIALOG_CANCELLED };

/* `width` cells of a row. Text that is too long scrolls, or else is cut off. */
struct dialog_field {
    int row, col, width;
    const char *text; /* UTF-8, borrowed from the dialog or its owner */
    int size;         /* in bytes */
    bool scrolls;
};

/* Cells outside the fields are blank. A row has at most one field that scrolls. */
struct dialog_view {
    int cols, rows;
    struct dialog_field fields[DIALOG_MAX_FIELDS];
    int field_count;
    bool has_cursor;
    int cursor_row, cursor_col;
    bool cursor_is_secret; /* its cell shows a part of a masked answer */
};

/* Takes the six keys by their names, and a keypad's 2, 8, # and *. */
enum dialog_key dialog_key_named(const char *name);

/* The name of one of the six. */
const char *dialog_key_name(enum dialog_key key);

/* An empty view of a panel. */
struct dialog_view dialog_view_of(int cols, int rows);

void dialog_add_field(struct dialog_view *view, int row, int col, int width, const char *text,
                      bool scrolls);

/* Breaks `text` at blanks into at most `rows` rows from the top, the last of which scrolls if it
 * must. Returns the number of rows taken. */
int dialog_add_heading(struct dialog_view *view, int rows, const char *text);

/* The number of code points, which for nearly every text is that of its cells. */
int dialog_text_width(const char *text);
