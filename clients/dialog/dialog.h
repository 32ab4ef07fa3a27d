/* dialog.h: lists, questions and editors. Each takes keys and fills in a view, which fits any
 * panel from 8x1 to 40x4. Only dialog_draw() does I/O. */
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
    bool is_masked;        /* a masked answer is being entered */
    bool cursor_is_secret; /* its cell shows a part of a masked answer */
};

/* Knows up, down, left, right, enter and escape, and a keypad's 2, 8, # and *. */
enum dialog_key dialog_key_named(const char *name);

/* The name of any key but DIALOG_NO_KEY. */
const char *dialog_key_name(enum dialog_key key);

/* An empty view of a panel. */
struct dialog_view dialog_view_of(int cols, int rows);

void dialog_add_field(struct dialog_view *view, int row, int col, int width, const char *text,
                      bool scrolls);

/* Breaks `text` at blanks into at most `rows` rows from the top, the last of which scrolls if it
 * must. Returns the number of rows taken. */
int dialog_add_heading(struct dialog_view *view, int rows, const char *text);

/* The number of cells that the text takes on the LCD. */
int dialog_text_width(const char *text);

struct slcdc;

/* Replaces the screen's text and cursor with the view, in one frame. Returns libslcdc's code. */
int dialog_draw(struct slcdc *slcdc, const struct dialog_view *view);

/* The same calls, for a frame that the caller begins and commits, such as one that opens a screen.
 */
void dialog_add_to_frame(struct slcdc *slcdc, const struct dialog_view *view);

/* A list to choose from, and a question to answer with yes or no. */

struct dialog_item {
    const char *text;
    const char *value; /* shown at the right, or NULL */
};

/* The owner may change any member between calls. A list has an item, or a way out. */
struct dialog_list {
    const char *title; /* or NULL; a panel of one row has no room for it */
    const struct dialog_item *items;
    int count;
    const char *way_out; /* a last line that cancels, because a knob has no Escape; or NULL */
    int selected;        /* `count` is the way out */
    int top;             /* the first line in view */
};

/* Up and Down go round, Enter and Right choose `selected`, and Escape and Left cancel. */
enum dialog_outcome dialog_list_press(struct dialog_list *list, enum dialog_key key);
void dialog_list_view(struct dialog_list *list, struct dialog_view *view);

struct dialog_question {
    const char *text;
    bool is_yes;
};

/* An arrow changes the answer and Enter gives it, as do y and n. No is DIALOG_CANCELLED. */
enum dialog_outcome dialog_question_press(struct dialog_question *question, const char *key);
void dialog_question_view(const struct dialog_question *question, struct dialog_view *view);

/* An editor for digits or text, which are typed or picked one character at a time.
 *
 * Up and Down turn a wheel at the cursor, and Enter takes what the wheel shows. The wheel holds OK,
 * the alphabet, Cancel and Delete, so a knob needs no other key. At the end of the text the wheel
 * starts on OK. */

enum { EDITOR_MAX_LENGTH = 255 };

struct dialog_editor {
    /* Set by the owner, before dialog_editor_start(). */
    const char *prompt;
    const char *alphabet; /* ASCII, in the wheel's order */
    int min_length, max_length;
    char mask;         /* shown for each character, or 0 */
    bool is_number;    /* a keypad types 2 and 8 too; else they turn the wheel */
    bool down_is_next; /* for a knob whose Down is clockwise; else Up gives the next character */

    const char *notice; /* replaces the prompt until the next key; the owner may set one */
    char text[EDITOR_MAX_LENGTH + 1];
    int position;
    char pick;         /* what the wheel shows: a character, or a command */
    bool is_turned;    /* since the cursor came here */
    bool is_touched;   /* by any key */
    bool has_keyboard; /* a key came that no keypad has, so 2, 8, # and * are characters */
    char line[EDITOR_MAX_LENGTH + DIALOG_MAX_COLS]; /* which the view borrows */
};

/* Starts with `text`, cut to the longest allowed, and the cursor on its first character. */
void dialog_editor_start(struct dialog_editor *editor, const char *text);

/* Takes a key by its name. After DIALOG_DONE, `text` is the answer, and editing may go on. */
enum dialog_outcome dialog_editor_press(struct dialog_editor *editor, const char *key);
void dialog_editor_view(struct dialog_editor *editor, struct dialog_view *view);

/* The steps that keys are made of, for an owner with keys of its own. */

/* Moves the cursor. It stops one cell after the end of the text. */
void dialog_editor_move(struct dialog_editor *editor, int by);
/* Overwrites the character at the cursor, which stays. False if it may not stand there. */
bool dialog_editor_put(struct dialog_editor *editor, char character);
/* The character that is `by` places after the pick in `choices`. If the pick is not among them,
 * the first of them. */
char dialog_editor_neighbour(const struct dialog_editor *editor, const char *choices, int by);
