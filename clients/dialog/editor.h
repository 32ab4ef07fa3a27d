/* editor.h: digits or text, typed or picked one character at a time.
 *
 * Up and Down turn a wheel at the cursor, and Enter takes what it shows. The wheel holds OK, the
 * alphabet, Cancel and Delete, so a knob needs no other key. Behind the text it rests on OK. */
#pragma once

#include "clients/dialog/dialog.h"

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

/* Moves the cursor, at most to just behind the text. */
void dialog_editor_move(struct dialog_editor *editor, int by);
/* Overwrites the character at the cursor, which stays. False if it may not stand there. */
bool dialog_editor_put(struct dialog_editor *editor, char character);
/* The character `by` places on from the pick among `choices`; the first, if it is not one. */
char dialog_editor_neighbour(const struct dialog_editor *editor, const char *choices, int by);
