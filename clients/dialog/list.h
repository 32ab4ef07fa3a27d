/* list.h: a list to choose from, and a question to answer with yes or no. */
#pragma once

#include "clients/dialog/dialog.h"

struct dialog_item {
    const char *text;
    const char *value; /* shown at the right, or NULL */
};

/* The owner may change any member between calls. A list has an item, or a way out. */
struct dialog_list {
    const char *title; /* or NULL; a panel of one row has no room for it */
    const struct dialog_item *items;
    int count;
    const char *way_out; /* a last line that cancels, for a knob has no Escape; or NULL */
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
