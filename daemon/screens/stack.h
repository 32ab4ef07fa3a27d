/* stack.h: the order of the screens: by priority, and within a priority the last raised first. */
#pragma once

#include "daemon/screens/screen.h"

TAILQ_HEAD(level, screen);

enum { ID_BUCKETS = 256 };

/* The values of `raised` below this one are for screens that were lowered. */
enum { LOWERED_STAMPS = 100000 };

struct stack {
    struct level levels[PRIORITIES]; /* the topmost first */
    LIST_HEAD(, screen) by_id[ID_BUCKETS];
    uint64_t last_raised;
    struct screen *cached_scorer;
    bool is_scorer_cached;
};

void stack_init(struct stack *stack);

/* Puts a screen among those of its priority, by when it was raised. */
void stack_insert(struct stack *stack, struct screen *screen);
void stack_remove(struct stack *stack, struct screen *screen);
void stack_raise(struct stack *stack, struct screen *screen);
void stack_lower(struct stack *stack, struct screen *screen);

/* Each returns NULL if there is no such screen. */
struct screen *stack_top(const struct stack *stack);
struct screen *stack_below(const struct stack *stack, const struct screen *screen);
struct screen *stack_find(const struct stack *stack, uint64_t id);

/* The topmost screen that holds more than switches. */
struct screen *stack_front(const struct stack *stack);

/* The first screen from `screen` down that covers the LCD. `screen` may be NULL. */
struct screen *stack_text_from(const struct stack *stack, struct screen *screen);

/* The one whose text is on the LCD. */
struct screen *stack_text(const struct stack *stack);

/* Whether it is the top screen, the front one, or the one whose text is on the LCD. */
bool stack_is_visible(const struct stack *stack, const struct screen *screen);

/* The screen in front of those of a priority, if it keeps its place at this time; else NULL. */
struct screen *stack_held(const struct stack *stack, enum priority priority, uint64_t now_ms);

/* The screen of the front one's priority that has waited longest; with `rotating`, among those that
 * rotate. A screen with only switches takes no turn. */
struct screen *stack_next_turn(const struct stack *stack, bool rotating);

/* The topmost screen that has a score, or a switch for it. */
struct screen *stack_scorer(struct stack *stack);

/* The screen whose digits are on the score display. */
struct screen *stack_digits(struct stack *stack);

void stack_set_has_score(struct stack *stack, struct screen *screen, bool has_score);
