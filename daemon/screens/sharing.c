#include "daemon/screens/sharing.h"

#include "lib/base/clock.h"
#include "lib/base/timer.h"

#include <string.h>

static bool notify_owner(const struct screen *screen, const char *method)
{
    return owner_notify(screen->owner, method,
                        json_pack("{ss sI}", "name", screen->name, "id", (json_int_t)screen->id));
}

static void send_notice(struct screen *screen)
{
    if (!screen || !screen->owner)
        return;
    const struct sharing *sharing = screen->sharing;
    bool is_shown =
        screen == sharing->shown_top || screen == sharing->shown || screen == sharing->shown_text;
    /* After a restart, a covered game must stay paused while its cover is on the way back. */
    if (screen->owner->awaits_front)
        is_shown = false;
    enum notice notice = is_shown ? NOTICE_SHOWN : NOTICE_HIDDEN;
    if (screen->last_notice == notice)
        return;
    if (notify_owner(screen, notice == NOTICE_SHOWN ? "screen.shown" : "screen.hidden"))
        screen->last_notice = notice;
    else
        screen->owner->has_pending_notices = true;
}

static void mark_changed(struct sharing *sharing)
{
    sharing->needs_commit = true;
    sharing->observer.picture_changed(sharing->observer.context);
}

void sharing_note_move(struct screen *screen)
{
    screen->has_moved = true;
    if (screen->owner && screen->owner->is_tracked)
        screen->owner->has_pending_notices = true;
    mark_changed(screen->sharing);
}

static void note_change(struct screen *screen)
{
    const struct sharing_observer *observer = &screen->sharing->observer;
    if (screen->was_saved || screen_is_saved(screen))
        observer->saved_changed(observer->context);
    screen->was_saved = screen_is_saved(screen);
}

static void move_to_top(struct screen *screen)
{
    struct stack *stack = &screen->sharing->stack;
    if (screen->raised == stack->last_raised && !TAILQ_PREV(screen, level, level))
        return;
    stack_raise(stack, screen);
    sharing_note_move(screen);
}

/* Sets the timer that ends the shown screen's turn. If the screen's time changes during its turn,
 * the new time counts from the start of that turn. */
static void time_turn(struct sharing *sharing, bool is_new)
{
    const struct screen *shown = sharing->shown;
    if (!shown || !shown->rotate_ms || !stack_next_turn(&sharing->stack, true)) {
        evtimer_del(sharing->rotation);
        return;
    }
    uint64_t now_ms = clock_now_ms();
    if (is_new || !evtimer_pending(sharing->rotation, NULL))
        sharing->turn_start_ms = now_ms;
    else if (sharing->turn_ms == shown->rotate_ms)
        return;
    sharing->turn_ms = shown->rotate_ms;
    uint64_t end_ms = sharing->turn_start_ms + shown->rotate_ms;
    timer_start(sharing->rotation, end_ms > now_ms ? end_ms - now_ms : 0);
}

void sharing_commit(struct sharing *sharing)
{
    if (!sharing->needs_commit)
        return;
    sharing->needs_commit = false;
    struct screen *top_before = sharing->shown_top, *before = sharing->shown;
    struct screen *text_before = sharing->shown_text;
    sharing->shown_top = stack_top(&sharing->stack);
    sharing->shown = stack_front(&sharing->stack);
    sharing->shown_text = stack_text(&sharing->stack);
    send_notice(top_before);
    send_notice(before);
    send_notice(text_before);
    send_notice(sharing->shown_top);
    send_notice(sharing->shown);
    send_notice(sharing->shown_text);
    resume_commit(sharing);
    time_turn(sharing, sharing->shown != before);
    sleep_review(&sharing->sleep, clock_now_ms());
    sharing->observer.audience_changed(sharing->observer.context);
}

/* Raises `next`, but keeps it below the screens with only switches that are above the front. */
static void give_turn(struct screen *next, void (*raise_screen)(struct screen *screen))
{
    struct screen *lowest = TAILQ_PREV(stack_front(&next->sharing->stack), level, level);
    raise_screen(next);
    while (lowest && lowest != next) {
        struct screen *above = TAILQ_PREV(lowest, level, level);
        raise_screen(lowest);
        lowest = above;
    }
}

/* People go on typing when another screen covers the prompt, so a covered prompt counts too. The
 * exception is a prompt that has been put away: a background screen behind another that listens. */
bool sharing_has_masked_prompt(const struct sharing *sharing)
{
    if (!sharing->secret_owners)
        return false;
    const struct stack *stack = &sharing->stack;
    bool is_behind_listener = false;
    for (struct screen *screen = stack_top(stack); screen; screen = stack_below(stack, screen)) {
        const struct owner *owner = screen->owner;
        if (is_behind_listener && screen->priority == PRIORITY_BACKGROUND)
            break;
        if (owner && owner->wants_secret_keys)
            return true;
        if (owner && owner->wants_keys && screen->priority != PRIORITY_ALERT)
            is_behind_listener = true;
    }
    return false;
}

bool sharing_cycle(struct sharing *sharing)
{
    struct screen *next = stack_next_turn(&sharing->stack, false);
    if (next)
        give_turn(next, sharing_raise);
    sharing_commit(sharing);
    return next;
}

void sharing_rotate(struct sharing *sharing, uint64_t now_ms)
{
    struct screen *next = stack_next_turn(&sharing->stack, true);
    /* A batch that has paused may have made changes that are not committed yet. */
    if (!next)
        return;
    const struct screen *held = stack_held(&sharing->stack, next->priority, now_ms);
    if (held)
        timer_start(sharing->rotation, held->held_until_ms - now_ms);
    else
        give_turn(next, move_to_top);
    sharing_commit(sharing);
}

static void on_rotation(evutil_socket_t fd, short what, void *context)
{
    sharing_rotate(context, clock_now_ms());
}

void sharing_start(struct sharing *sharing, struct event_base *base, uint32_t default_rotate_ms,
                   const struct sharing_observer *observer)
{
    *sharing = (struct sharing){
        .observer = *observer,
        .default_rotate_ms = default_rotate_ms,
        .last_restored = LOWERED_STAMPS,
        .rotation = evtimer_new(base, on_rotation, sharing),
    };
    stack_init(&sharing->stack);
    resume_start(sharing, base);
    sleep_start(&sharing->sleep, base, &sharing->stack, observer->picture_changed,
                observer->context);
}

void sharing_stop(struct sharing *sharing)
{
    for (struct screen *screen; (screen = stack_top(&sharing->stack));)
        sharing_close(screen);
    event_free(sharing->rotation);
    resume_stop(sharing);
    sleep_stop(&sharing->sleep);
}

void sharing_reconfigure(struct sharing *sharing, uint32_t default_rotate_ms)
{
    const struct stack *stack = &sharing->stack;
    for (struct screen *screen = stack_top(stack); screen; screen = stack_below(stack, screen))
        if (!screen->has_own_rotate)
            screen->rotate_ms = default_rotate_ms;
    sharing->default_rotate_ms = default_rotate_ms;
    mark_changed(sharing);
    sharing_commit(sharing);
}

struct name_bucket *sharing_name_bucket(struct sharing *sharing, const char *name)
{
    unsigned hash = 0;
    for (; *name; name++)
        hash = hash * 31 + (unsigned char)*name;
    return &sharing->by_name[hash % NAME_BUCKETS];
}

struct screen *sharing_open(struct sharing *sharing, struct account *account, const char *name)
{
    struct screen *screen = screen_new(account, name);
    screen->id = ++sharing->last_id;
    screen->sharing = sharing;
    screen->priority = PRIORITY_NORMAL;
    screen->rotate_ms = sharing->default_rotate_ms;
    account->screens++;
    if (strcmp(name, DEFAULT_SCREEN) == 0) {
        screen->persists = true;
        account->default_screen = screen;
    }
    LIST_INSERT_HEAD(sharing_name_bucket(sharing, name), screen, name_link);
    stack_insert(&sharing->stack, screen);
    screen->raised_on_request = screen->raised;
    mark_changed(sharing);
    return screen;
}

static void disown(struct screen *screen)
{
    if (screen->owner)
        LIST_REMOVE(screen, owned);
    screen->owner = NULL;
    screen->last_notice = NOTICE_NONE;
}

void sharing_close(struct screen *screen)
{
    struct sharing *sharing = screen->sharing;
    struct account *account = screen->account;
    for (struct owner *owner; (owner = LIST_FIRST(&screen->drawing_owners));) {
        owner_draw_on(owner, NULL);
        owner->lost_screen = screen != account->default_screen;
    }
    note_change(screen);
    if (screen->owner)
        notify_owner(screen, "screen.closed");
    disown(screen);
    LIST_REMOVE(screen, name_link);
    stack_remove(&sharing->stack, screen);
    if (sharing->shown_top == screen)
        sharing->shown_top = NULL;
    if (sharing->shown == screen)
        sharing->shown = NULL;
    if (sharing->shown_text == screen)
        sharing->shown_text = NULL;
    if (account->default_screen == screen)
        account->default_screen = NULL;
    account->screens--;
    screen_free(screen);
    account_release(account);
    mark_changed(sharing);
}

void sharing_raise(struct screen *screen)
{
    move_to_top(screen);
    screen->had_saved_stamp = false;
    screen->raised_before_drawing = 0;
    screen->raised_on_request = screen->raised;
    note_change(screen);
}

/* Each lowering takes a stamp below the lowest one. When none is left, the screens that were
 * lowered get the highest of those stamps again, in the same order. */
static void make_room_below(struct level *level)
{
    if (TAILQ_LAST(level, level)->raised > 1)
        return;
    uint64_t stamp = LOWERED_STAMPS;
    struct screen *screen;
    TAILQ_FOREACH(screen, level, level) {
        if (screen->raised >= LOWERED_STAMPS)
            continue;
        if (stamp > 1)
            stamp--;
        screen->raised = screen->raised_on_request = stamp;
        sharing_note_move(screen);
    }
}

void sharing_lower(struct screen *screen)
{
    make_room_below(&screen->sharing->stack.levels[screen->priority]);
    stack_lower(&screen->sharing->stack, screen);
    screen->raised_on_request = screen->raised;
    screen->had_saved_stamp = false;
    screen->raised_before_drawing = 0;
    note_change(screen);
    sharing_note_move(screen);
}

void sharing_set_priority(struct screen *screen, enum priority priority)
{
    struct stack *stack = &screen->sharing->stack;
    stack_remove(stack, screen);
    screen->priority = priority;
    stack_insert(stack, screen);
    note_change(screen);
    sharing_note_move(screen);
}

static struct screen *raise_default(struct sharing *sharing, struct account *account,
                                    uint64_t now_ms)
{
    struct screen *screen = account->default_screen;
    struct screen *held =
        stack_held(&sharing->stack, screen ? screen->priority : PRIORITY_NORMAL, now_ms);
    uint64_t before = 1; /* a new screen comes from the very bottom */
    if (screen)
        before = screen->raised_before_drawing ? screen->raised_before_drawing : screen->raised;
    else
        screen = sharing_open(sharing, account, DEFAULT_SCREEN);
    /* Nothing would move, but the held screen's owner would be told of a new place each time. */
    bool is_right_below = held && TAILQ_NEXT(held, level) == screen;
    if (is_right_below && !TAILQ_PREV(held, level, level))
        return screen;
    sharing_raise(screen);
    screen->raised_before_drawing = before;
    /* Raising the held screen would lift it over the one in front, which is not back yet. */
    if (held && held->owner && held->owner->awaits_front)
        resume_put_below(screen, held);
    else if (held)
        sharing_raise(held);
    return screen;
}

/* Records what the screen covers from now on. A program that defines glyphs on a screen of its own
 * is about to draw, so the text below must not flash through meanwhile. */
static void note_use(struct screen *screen, enum display_part part)
{
    bool covered_for_good = screen->has_used_lcd, had_used_score = screen->has_used_score;
    if (part == PART_LCD || (part == PART_SETTING && !screen->persists))
        screen->has_used_lcd = true;
    else if (part == PART_SCORE)
        screen->has_used_score = true;
    else
        screen->has_settings = true;
    bool may_cover_anew = part == PART_SCORE ? !had_used_score : !covered_for_good;
    if (may_cover_anew)
        mark_changed(screen->sharing);
}

struct screen *sharing_draw(struct sharing *sharing, struct owner *owner, enum display_part part,
                            uint64_t now_ms)
{
    struct screen *screen = owner_screen(owner);
    if (!screen || (screen == screen->account->default_screen && !owner->draws_in_place))
        screen = raise_default(sharing, screen ? screen->account : owner->account, now_ms);
    note_use(screen, part);
    screen_begin_drawing(screen);
    note_change(screen);
    return screen;
}

void sharing_hold(struct screen *screen, uint64_t now_ms)
{
    if (!screen->has_used_lcd && !screen->has_used_score)
        return;
    screen->held_until_ms = now_ms + HOLD_MS;
    /* The hold is part of the screen's place, but the picture does not change. */
    screen->has_moved = true;
    if (screen->owner && screen->owner->is_tracked) {
        screen->owner->has_pending_notices = true;
        screen->sharing->needs_commit = true;
    }
}

static void on_expiry(evutil_socket_t fd, short what, void *context)
{
    struct screen *screen = context;
    struct sharing *sharing = screen->sharing;
    resume_note_closing(screen);
    sharing_close(screen);
    sharing_commit(sharing);
}

void sharing_set_expiry(struct screen *screen, uint32_t after_ms)
{
    if (!screen->expiry)
        screen->expiry = evtimer_new(event_get_base(screen->sharing->rotation), on_expiry, screen);
    screen->expires_ms = after_ms ? clock_now_ms() + after_ms : 0;
    if (after_ms)
        timer_start(screen->expiry, after_ms);
    else
        evtimer_del(screen->expiry);
}

void sharing_add_owner(struct sharing *sharing, struct owner *owner, uid_t uid,
                       const struct notifier *notifier)
{
    *owner = (struct owner){*notifier, accounts_get(&sharing->accounts, uid)};
    owner->account->owners++;
}

void sharing_remove_owner(struct sharing *sharing, struct owner *owner)
{
    owner_draw_on(owner, NULL);
    if (owner->is_tracked)
        LIST_REMOVE(owner, tracked);
    for (struct screen *screen; (screen = LIST_FIRST(&owner->screens));) {
        disown(screen);
        mark_changed(sharing);
        if (!screen->persists)
            sharing_close(screen);
    }
    owner->account->owners--;
    account_release(owner->account);
}

void sharing_set_owner(struct screen *screen, struct owner *owner)
{
    if (screen->owner == owner)
        return;
    if (screen->owner)
        notify_owner(screen, "screen.taken");
    disown(screen);
    screen->owner = owner;
    LIST_INSERT_HEAD(&owner->screens, screen, owned);
    owner->has_pending_notices = true;
    sharing_note_move(screen);
}

void sharing_send_pending_notices(struct owner *owner)
{
    struct screen *screen;
    if (!owner->has_pending_notices)
        return;
    owner->has_pending_notices = false;
    LIST_FOREACH(screen, &owner->screens, owned) {
        send_notice(screen);
        if (owner->is_tracked && !resume_send_place(screen))
            owner->has_pending_notices = true;
        /* It is too far behind, and would refuse the rest too. Every commit tries again. */
        if (owner->has_pending_notices)
            return;
    }
}
