#include "daemon/screens/stack.h"

#include "lib/base/clock.h"

#include <sys/param.h>

void stack_init(struct stack *stack)
{
    *stack = (struct stack){0};
    for (int priority = 0; priority < PRIORITIES; priority++)
        TAILQ_INIT(&stack->levels[priority]);
}

void stack_insert(struct stack *stack, struct screen *screen)
{
    struct level *level = &stack->levels[screen->priority];
    struct screen *below = TAILQ_FIRST(level);
    /* The clock, unlike a counter, lets the next daemon compare its screens with this one's. */
    if (!screen->raised)
        screen->raised = MAX(stack->last_raised + 1, clock_now_ns() / 1000);
    stack->last_raised = MAX(stack->last_raised, screen->raised);
    while (below && below->raised > screen->raised)
        below = TAILQ_NEXT(below, level);
    if (below)
        TAILQ_INSERT_BEFORE(below, screen, level);
    else
        TAILQ_INSERT_TAIL(level, screen, level);
    LIST_INSERT_HEAD(&stack->by_id[screen->id % ID_BUCKETS], screen, id_bucket);
    if (screen->has_score)
        stack->is_scorer_cached = false;
}

void stack_remove(struct stack *stack, struct screen *screen)
{
    TAILQ_REMOVE(&stack->levels[screen->priority], screen, level);
    LIST_REMOVE(screen, id_bucket);
    if (screen->has_score)
        stack->is_scorer_cached = false;
}

void stack_raise(struct stack *stack, struct screen *screen)
{
    stack_remove(stack, screen);
    screen->raised = 0;
    stack_insert(stack, screen);
}

void stack_lower(struct stack *stack, struct screen *screen)
{
    stack_remove(stack, screen);
    const struct screen *last = TAILQ_LAST(&stack->levels[screen->priority], level);
    uint64_t above = last ? MIN(last->raised, LOWERED_STAMPS) : LOWERED_STAMPS;
    screen->raised = MAX(above - 1, 1);
    stack_insert(stack, screen);
}

static struct screen *top_under(const struct stack *stack, int priority)
{
    while (priority--)
        if (!TAILQ_EMPTY(&stack->levels[priority]))
            return TAILQ_FIRST(&stack->levels[priority]);
    return NULL;
}

struct screen *stack_top(const struct stack *stack)
{
    return top_under(stack, PRIORITIES);
}

struct screen *stack_below(const struct stack *stack, const struct screen *screen)
{
    struct screen *equal = TAILQ_NEXT(screen, level);
    return equal ? equal : top_under(stack, screen->priority);
}

struct screen *stack_front(const struct stack *stack)
{
    struct screen *screen = stack_top(stack);
    while (screen && screen_has_only_switches(screen))
        screen = stack_below(stack, screen);
    return screen;
}

struct screen *stack_text_from(const struct stack *stack, struct screen *screen)
{
    while (screen && !screen_covers_lcd(screen))
        screen = stack_below(stack, screen);
    return screen;
}

struct screen *stack_text(const struct stack *stack)
{
    return stack_text_from(stack, stack_top(stack));
}

bool stack_is_visible(const struct stack *stack, const struct screen *screen)
{
    return screen == stack_top(stack) || screen == stack_front(stack) ||
           screen == stack_text(stack);
}

struct screen *stack_held(const struct stack *stack, enum priority priority, uint64_t now_ms)
{
    struct screen *screen;
    TAILQ_FOREACH(screen, &stack->levels[priority], level) {
        if (now_ms < screen->held_until_ms)
            return screen;
        if (screen_covers_lcd(screen))
            break;
    }
    return NULL;
}

struct screen *stack_find(const struct stack *stack, uint64_t id)
{
    struct screen *screen = LIST_FIRST(&stack->by_id[id % ID_BUCKETS]);
    while (screen && screen->id != id)
        screen = LIST_NEXT(screen, id_bucket);
    return screen;
}

struct screen *stack_next_turn(const struct stack *stack, bool rotating)
{
    struct screen *front = stack_front(stack);
    if (!front)
        return NULL;
    struct screen *screen = TAILQ_LAST(&stack->levels[front->priority], level);
    for (; screen != front; screen = TAILQ_PREV(screen, level, level))
        if (!screen_has_only_switches(screen) && (screen->rotate_ms || !rotating))
            return screen;
    return NULL;
}

static struct screen *find_scorer(const struct stack *stack)
{
    struct screen *screen = stack_top(stack);
    while (screen && !screen->has_score)
        screen = stack_below(stack, screen);
    return screen;
}

/* The search may pass thousands of screens, so its result is cached. The cache is dropped when a
 * screen with a score is inserted or removed, and when a screen gains or loses its score. */
struct screen *stack_scorer(struct stack *stack)
{
    if (!stack->is_scorer_cached)
        stack->cached_scorer = find_scorer(stack);
    stack->is_scorer_cached = true;
    return stack->cached_scorer;
}

struct screen *stack_digits(struct stack *stack)
{
    struct screen *screen = stack_scorer(stack);
    while (screen && (!screen->has_score || screen->switches.score))
        screen = stack_below(stack, screen);
    return screen;
}

void stack_set_has_score(struct stack *stack, struct screen *screen, bool has_score)
{
    if (screen->has_score != has_score)
        stack->is_scorer_cached = false;
    screen->has_score = has_score;
}
