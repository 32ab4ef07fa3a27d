/* state.h: the reader and the writer of the state file. docs/state.md describes the format. Every
 * later daemon must be able to open what this one writes. */
#pragma once

#include "daemon/screens/sharing.h"

enum { STATE_FORMAT = 1 };

/* In the order of `enum score_mode`. */
static const char *const state_score_modes[] = {"on", "off", "blink", "spin", NULL};

/* The screens are copied, so that another thread can save them. */
struct screen_copy {
    char name[PROTOCOL_MAX_NAME + 1];
    uid_t uid;
    enum priority priority;
    uint64_t raised;
    uint32_t rotate_ms;
    int64_t expires_wall_ms; /* 0 for never */
    bool has_own_rotate, has_score, has_used_lcd, has_used_score;
    struct canvas canvas;
    char (*glyph_names)[PROTOCOL_MAX_NAME + 1]; /* by number */
    struct score score;
};

struct state_copy {
    struct screen_copy *screens;
    size_t count;
};

struct state_copy state_copy_take(const struct stack *stack);
void state_copy_free(struct state_copy *copy);

/* Sorts the copy. Returns the text for the caller to free, or NULL if memory ran out. It touches
 * nothing but the copy, so any thread may call it. */
char *state_print(struct state_copy *copy, size_t *size);

/* What is wrong with a file. The text continues from the file's name, as in "is damaged: ...". */
struct complaint {
    char text[300];
};

/* Opens the screens that have not expired, in a `sharing` that has none yet. If anything in the
 * text is wrong, it opens no screen. */
bool state_parse(struct complaint *why, const char *text, size_t size, struct sharing *sharing);
