/* copy.h: the screens that are kept, copied so that another thread can save them. */
#pragma once

#include "daemon/screens/stack.h"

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
