/* resume.c: lets clients put their screens back in place after a restart.
 *
 * A daemon may die without warning, and most screens are in no state file. So the clients carry
 * what the next daemon needs. Each tracked owner is told three things whenever they change:
 *
 * - The place of each of its screens. Order and expiry are times on the monotonic clock, which all
 *   daemons on a machine share, so it does not matter which client comes back first.
 * - Its position: whether it is in front, where the keys go, or behind another owner. An owner that
 *   was behind gets no keys until the one in front is back.
 * - Whether a masked prompt is open. If one was, no grab gets a key until the prompt is back. */
#include "daemon/screens/rules.h"
#include "daemon/screens/sharing.h"
#include "lib/base/clock.h"
#include "lib/base/timer.h"

#include <sys/param.h>

enum {
    FRONT_WAIT_MS = 5000, /* from the daemon's start; the owner in front may have ended */
    REMEMBERED_CLOSINGS = 256,
    CLOSING_KEY_SIZE = PROTOCOL_MAX_NAME + sizeof "4294967295/",
};

const char *const position_names[] = {"alone", "front", "behind", NULL};

static uint64_t now_us(void)
{
    return clock_now_ns() / 1000;
}

/* Positions */

static void stop_waiting(struct sharing *sharing)
{
    struct owner *owner;
    sharing->front_due_ms = 0;
    evtimer_del(sharing->front_timeout);
    LIST_FOREACH(owner, &sharing->tracked_owners, tracked) {
        if (owner->awaits_front)
            owner->has_pending_notices = true;
        owner->awaits_front = false;
    }
    sharing->needs_commit = true;
}

static void on_front_timeout(evutil_socket_t fd, short what, void *context)
{
    stop_waiting(context);
    sharing_commit(context);
}

static void on_prompt_timeout(evutil_socket_t fd, short what, void *context)
{
    struct sharing *sharing = context;
    sharing->awaits_masked_prompt = false;
    sharing->needs_commit = true;
    sharing_commit(sharing);
}

void resume_await_masked_prompt(struct sharing *sharing)
{
    uint64_t now_ms = clock_now_ms();
    if (now_ms >= sharing->prompt_due_ms)
        return;
    sharing->awaits_masked_prompt = true;
    timer_start(sharing->prompt_timeout, sharing->prompt_due_ms - now_ms);
}

void resume_start(struct sharing *sharing, struct event_base *base)
{
    sharing->front_due_ms = clock_now_ms() + FRONT_WAIT_MS;
    sharing->front_timeout = evtimer_new(base, on_front_timeout, sharing);
    sharing->prompt_due_ms = sharing->front_due_ms;
    sharing->prompt_timeout = evtimer_new(base, on_prompt_timeout, sharing);
    sharing->closed_at = json_object();
}

void resume_stop(struct sharing *sharing)
{
    event_free(sharing->front_timeout);
    event_free(sharing->prompt_timeout);
    json_decref(sharing->closed_at);
}

void resume_track(struct sharing *sharing, struct owner *owner, enum position was)
{
    uint64_t now_ms = clock_now_ms();
    if (!owner->is_tracked)
        LIST_INSERT_HEAD(&sharing->tracked_owners, owner, tracked);
    owner->is_tracked = true;
    owner->has_pending_notices = true;
    owner->position = POSITION_UNKNOWN;
    sharing->needs_commit = true;
    if (was == POSITION_FRONT && !LIST_EMPTY(&owner->screens)) {
        stop_waiting(sharing);
    } else if (was == POSITION_BEHIND && now_ms < sharing->front_due_ms) {
        owner->awaits_front = true;
        timer_start(sharing->front_timeout, sharing->front_due_ms - now_ms);
    }
}

/* The owner in front has the topmost screen that must come back before keys go where they went:
 * one whose owner listens, or one that covers the LCD and is not in the state file. */
static const struct owner *find_front(const struct stack *stack)
{
    for (struct screen *screen = stack_top(stack); screen; screen = stack_below(stack, screen)) {
        const struct owner *owner = screen->owner;
        if (!owner || !owner->is_tracked)
            continue;
        if (owner->wants_keys || (screen_covers_lcd(screen) && !screen_is_saved(screen)))
            return owner;
    }
    return NULL;
}

/* An owner without screens gets only grabbed keys, and loses those only to one that listens. */
static enum position position_of(const struct owner *owner, const struct owner *front)
{
    if (owner->awaits_front)
        return POSITION_BEHIND;
    if (owner == front)
        return POSITION_FRONT;
    if (front && (front->wants_keys || !LIST_EMPTY(&owner->screens)))
        return POSITION_BEHIND;
    return POSITION_ALONE;
}

void resume_commit(struct sharing *sharing)
{
    bool has_masked_prompt = sharing_has_masked_prompt(sharing);
    if (has_masked_prompt) {
        sharing->awaits_masked_prompt = false;
        sharing->prompt_due_ms = 0;
    }
    bool is_secret = has_masked_prompt || sharing->awaits_masked_prompt;
    if (LIST_EMPTY(&sharing->tracked_owners))
        return;
    const struct owner *front = find_front(&sharing->stack);
    struct owner *owner;
    LIST_FOREACH(owner, &sharing->tracked_owners, tracked) {
        enum position position = position_of(owner, front);
        sharing_send_pending_notices(owner);
        if (position == owner->position && is_secret == owner->heard_of_secret)
            continue;
        json_t *params = json_pack("{ss}", "position", position_names[position]);
        if (is_secret)
            json_object_set_new(params, "secret", json_true());
        if (owner_notify(owner, "session.moved", params)) {
            owner->position = position;
            owner->heard_of_secret = is_secret;
        }
    }
}

/* Places */

#define PLACE_FORMAT "{si sb sI sI sI sI}"

bool resume_send_place(struct screen *screen)
{
    if (!screen->has_moved)
        return true;
    json_int_t rotate_ms = screen->has_own_rotate ? (json_int_t)screen->rotate_ms : -1;
    json_t *place =
        json_pack(PLACE_FORMAT, "priority", (int)screen->priority, "persist", screen->persists,
                  "rotate_ms", rotate_ms, "opened", (json_int_t)screen->opened, "raised",
                  (json_int_t)screen->raised, "expires_ms", (json_int_t)screen->expires_ms);
    if (screen->prevents_sleep)
        json_object_set_new(place, "prevents_sleep", json_true());
    if (screen->held_until_ms)
        json_object_set_new(place, "held_until_ms",
                            json_integer((json_int_t)screen->held_until_ms));
    json_t *params =
        json_pack("{ss sI so}", "name", screen->name, "id", (json_int_t)screen->id, "place", place);
    screen->has_moved = !owner_notify(screen->owner, "screen.moved", params);
    return !screen->has_moved;
}

bool resume_parse_place(json_t *json, struct screen_place *place)
{
    int priority, persists;
    json_int_t rotate_ms, opened, raised, expires_ms;
    if (json_unpack(json, PLACE_FORMAT, "priority", &priority, "persist", &persists, "rotate_ms",
                    &rotate_ms, "opened", &opened, "raised", &raised, "expires_ms", &expires_ms))
        return false;
    if (priority < 0 || priority >= PRIORITIES || opened < 0 || raised < 1 || expires_ms < 0)
        return false;
    if (rotate_ms != -1 && !rotation_is_valid(rotate_ms))
        return false;
    json_int_t held_until_ms = json_integer_value(json_object_get(json, "held_until_ms"));
    if (held_until_ms < 0)
        return false;
    /* A place that was made up must gain nothing that screen.open would not give. */
    *place = (struct screen_place){
        .priority = priority,
        .persists = persists,
        .prevents_sleep = json_is_true(json_object_get(json, "prevents_sleep")),
        .rotate_ms = rotate_ms,
        .opened = MIN((uint64_t)opened, now_us()),
        .raised = MIN((uint64_t)raised, now_us()),
        .expires_ms = MIN((uint64_t)expires_ms, clock_now_ms() + SCREEN_LONGEST_MS),
        .held_until_ms = MIN((uint64_t)held_until_ms, clock_now_ms() + HOLD_MS),
    };
    return true;
}

static void closing_key(char key[CLOSING_KEY_SIZE], const struct account *account, const char *name)
{
    snprintf(key, CLOSING_KEY_SIZE, "%u/%s", account->uid, name);
}

/* A persistent screen can be closed while its owner is away. Without a record of that, the screen
 * would look like one that the restart lost. Jansson keeps members in the order of insertion. */
void resume_note_closing(const struct screen *screen)
{
    json_t *closed_at = screen->sharing->closed_at;
    char key[CLOSING_KEY_SIZE];
    if (!screen->persists)
        return;
    closing_key(key, screen->account, screen->name);
    json_object_del(closed_at, key);
    json_object_set_new(closed_at, key, json_integer((json_int_t)now_us()));
    if (json_object_size(closed_at) > REMEMBERED_CLOSINGS)
        json_object_del(closed_at, json_object_iter_key(json_object_iter(closed_at)));
}

bool resume_is_over(const struct sharing *sharing, const struct account *account, const char *name,
                    const struct screen_place *place)
{
    char key[CLOSING_KEY_SIZE];
    if (place->expires_ms && place->expires_ms <= clock_now_ms())
        return true;
    closing_key(key, account, name);
    uint64_t closed = (uint64_t)json_integer_value(json_object_get(sharing->closed_at, key));
    return place->persists && closed > place->opened;
}

static void set_order(struct screen *screen, enum priority priority, uint64_t raised)
{
    screen->raised = screen->raised_on_request = raised;
    sharing_set_priority(screen, priority);
}

void resume_put_back(struct screen *screen, const struct screen_place *place)
{
    if (place->persists)
        screen->persists = true;
    if (place->rotate_ms >= 0) {
        screen->rotate_ms = (uint32_t)place->rotate_ms;
        screen->has_own_rotate = true;
    }
    if (place->expires_ms) {
        int64_t left_ms = (int64_t)place->expires_ms - (int64_t)clock_now_ms();
        sharing_set_expiry(screen, (uint32_t)MAX(left_ms, 1));
        screen->expires_ms = place->expires_ms;
    }
    set_order(screen, place->priority, place->raised);
    if (place->prevents_sleep && place->priority == PRIORITY_ALERT)
        sleep_note_alert(&screen->sharing->sleep, screen, clock_now_ms());
}

void resume_put_below(struct screen *screen, const struct screen *above)
{
    set_order(screen, above->priority, MAX(above->raised - 1, 1));
}

/* A script may have drawn before the held screen's owner was back. A default screen that got above
 * the held one only by drawing during the hold goes back below it. */
void resume_hold(struct screen *screen, const struct screen_place *place)
{
    if (place->held_until_ms <= MAX(clock_now_ms(), screen->held_until_ms))
        return;
    screen->held_until_ms = place->held_until_ms;
    struct screen *other = TAILQ_PREV(screen, level, level);
    while (other) {
        struct screen *next = TAILQ_PREV(other, level, level);
        uint64_t before = other->raised_before_drawing;
        bool rose_during_hold = other->raised / 1000 + HOLD_MS >= place->held_until_ms;
        if (before && before < screen->raised && rose_during_hold)
            resume_put_below(other, screen);
        other = next;
    }
}

/* A screen without a stamp was below all screens that clients will resume. A stamp in the future
 * is from before a reboot, which no client has survived. */
void resume_order_restored(struct screen *screen, uint64_t raised)
{
    struct sharing *sharing = screen->sharing;
    screen->had_saved_stamp = raised > sharing->last_restored && raised < now_us();
    sharing->last_restored = screen->had_saved_stamp ? raised : sharing->last_restored + 1;
    set_order(screen, screen->priority, sharing->last_restored);
}
