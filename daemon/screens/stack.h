/* stack.h: who is visible. The highest priority is; among equals, the one raised last. */
#pragma once

#include "daemon/screens/screen.h"

TAILQ_HEAD(level, screen);

enum { ID_BUCKETS = 256 };

struct stack {
    struct level levels[PRIORITIES]; /* the topmost first */
    LIST_HEAD(, screen) by_id[ID_BUCKETS];
    uint64_t raises;
    struct screen *scorer;
    bool knows_scorer;
};

void stack_init(struct stack *stack);

/* Puts a screen among those of its priority, by when it was raised. */
void stack_insert(struct stack *stack, struct screen *screen);
void stack_remove(struct stack *stack, struct screen *screen);
void stack_raise(struct stack *stack, struct screen *screen);

/* Each returns NULL if there is no such screen. */
struct screen *stack_top(const struct stack *stack);
struct screen *stack_below(const struct stack *stack, const struct screen *screen);
struct screen *stack_find(const struct stack *stack, uint64_t id);

/* The equal of the top one that has waited longest; with `rotating`, among those that rotate. */
struct screen *stack_next_turn(const struct stack *stack, bool rotating);

struct usage {
    size_t glyphs, marquee_cells;
};

/* What a user's screens hold. */
struct usage stack_usage(const struct stack *stack, const struct account *account);

/* The topmost that has a score. */
struct screen *stack_scorer(struct stack *stack);
void stack_set_has_score(struct stack *stack, struct screen *screen, bool has_score);
