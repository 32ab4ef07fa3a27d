#include "daemon/screens/keys.h"

#include "lib/base/clock.h"
#include "lib/base/timer.h"

#include <stdio.h>
#include <string.h>

enum { PRESSES = KEY_SOURCES + SENT_PRESSES, ROOT = 0 };

bool key_is_cycle(const char *key)
{
    return strcmp(key, "cycle") == 0;
}

static bool listens(const struct screen *screen)
{
    return screen && screen->owner && screen->owner->wants_keys;
}

static bool deliver(const struct screen *screen, const char *key, bool pressed)
{
    if (!listens(screen) || screen->owner->awaits_front)
        return false;
    return owner_notify(
        screen->owner, "input.key",
        json_pack("{ss sb ss}", "key", key, "pressed", pressed, "screen", screen->name));
}

static bool deliver_grabbed(const struct owner *grabber, const char *key, bool pressed)
{
    if (grabber->awaits_front)
        return false;
    return owner_notify(grabber, "input.key", json_pack("{ss sb}", "key", key, "pressed", pressed));
}

static void report_audience(const struct keys *keys)
{
    const struct sharing_observer *observer = &keys->sharing->observer;
    observer->audience_changed(observer->context);
}

void keys_listen(struct keys *keys, struct owner *owner, bool wants_keys, bool are_secret)
{
    if (owner->is_tracked || owner->wants_secret_keys || are_secret)
        keys->sharing->needs_commit = true; /* it affects what session.moved says */
    if (owner->wants_secret_keys)
        keys->sharing->secret_owners--;
    owner->wants_keys = wants_keys;
    owner->wants_secret_keys = wants_keys && are_secret;
    if (owner->wants_secret_keys)
        keys->sharing->secret_owners++;
    report_audience(keys);
}

const struct grab *keys_find_grab(const struct keys *keys, enum grab_kind kind, const char *key)
{
    for (int i = 0; i < keys->grab_count; i++)
        if (keys->grabs[i].kind == kind && strcmp(keys->grabs[i].key, key) == 0)
            return &keys->grabs[i];
    return NULL;
}

size_t keys_room(const struct keys *keys, const struct owner *owner)
{
    size_t room = PROTOCOL_MAX_GRABS;
    for (int i = 0; i < keys->grab_count; i++)
        if (keys->grabs[i].owner != owner)
            room--;
    return room;
}

void keys_grab(struct keys *keys, struct grab grab, const json_t *names)
{
    for (int i = keys->grab_count - 1; i >= 0; i--)
        if (keys->grabs[i].owner == grab.owner)
            keys->grabs[i] = keys->grabs[--keys->grab_count];
    /* A hold that is still being timed ends with its grab. */
    for (struct press *press = keys->presses; press < keys->presses + PRESSES; press++)
        if (press->hold_grabber == grab.owner && press->hold_due_ms)
            press->hold_grabber = NULL;
    for (size_t i = 0; i < json_array_size(names); i++) {
        snprintf(grab.key, sizeof grab.key, "%s", json_string_value(json_array_get(names, i)));
        keys->grabs[keys->grab_count++] = grab;
    }
    report_audience(keys);
}

void keys_remove_owner(struct keys *keys, struct owner *owner)
{
    for (struct press *press = keys->presses; press < keys->presses + PRESSES; press++) {
        if (press->grabber == owner)
            press->grabber = NULL;
        if (press->hold_grabber == owner)
            press->hold_grabber = NULL;
    }
    keys_listen(keys, owner, false, false);
    keys_grab(keys, (struct grab){owner}, NULL);
}

struct screen *keys_target(const struct keys *keys)
{
    const struct stack *stack = &keys->sharing->stack;
    struct screen *visible[] = {stack_top(stack), stack_front(stack), stack_text(stack)};
    for (size_t i = 0; i < sizeof visible / sizeof(struct screen *); i++)
        if (listens(visible[i]))
            return visible[i];
    return visible[1] ? visible[1] : visible[0];
}

static bool is_secret_being_entered(const struct keys *keys)
{
    return keys->sharing->awaits_masked_prompt || sharing_has_masked_prompt(keys->sharing);
}

const struct owner *keys_grabber(const struct keys *keys, const char *key)
{
    const struct grab *grab = keys_find_grab(keys, GRAB_FIRST, key);
    if (!grab && !listens(keys_target(keys))) {
        grab = keys_find_grab(keys, GRAB_PLAIN, key);
        if (!grab && !key_is_cycle(key))
            grab = keys_find_grab(keys, GRAB_PLAIN, ANY_KEY);
    }
    return grab && !is_secret_being_entered(keys) ? grab->owner : NULL;
}

/* Reports the keys that have been down for long enough, and sets the timer for the next. */
static void report_holds(struct keys *keys, uint64_t now_ms)
{
    uint64_t next_ms = UINT64_MAX;
    for (struct press *press = keys->presses; press < keys->presses + PRESSES; press++) {
        if (!press->hold_grabber || !press->hold_due_ms)
            continue;
        if (press->hold_due_ms <= now_ms) {
            press->hold_due_ms = 0;
            if (is_secret_being_entered(keys) ||
                !deliver_grabbed(press->hold_grabber, press->key, true))
                press->hold_grabber = NULL;
        } else if (press->hold_due_ms < next_ms) {
            next_ms = press->hold_due_ms;
        }
    }
    if (next_ms != UINT64_MAX)
        timer_start(keys->hold_timer, next_ms - now_ms);
}

static void on_hold_timer(evutil_socket_t fd, short what, void *keys)
{
    report_holds(keys, clock_now_ms());
}

/* A key that a client has sent counts only for a grab of the same user, unless root sent it. */
static void time_hold(struct keys *keys, struct press *press, uint64_t now_ms)
{
    const struct grab *grab = keys_find_grab(keys, GRAB_HOLD, press->key);
    if (!grab || is_secret_being_entered(keys))
        return;
    if (press->sender != ROOT && press->sender != grab->owner->account->uid)
        return;
    press->hold_grabber = grab->owner;
    press->hold_due_ms = now_ms + grab->hold_ms;
    report_holds(keys, now_ms);
}

/* Every press comes here, from the board or from a client, and is recorded in `press`. Returns
 * whether it had an effect at once. */
static bool press_key(struct keys *keys, struct press *press, uid_t sender, const char *key,
                      uint64_t now_ms)
{
    sharing_commit(keys->sharing);
    *press = (struct press){.sender = sender};
    snprintf(press->key, sizeof press->key, "%s", key);
    /* Nobody could read what a key on a dark display would answer, so it only wakes the display. */
    if (sleep_note_activity(&keys->sharing->sleep, now_ms))
        return true;
    if (key_is_cycle(key))
        return sharing_cycle(keys->sharing);
    time_hold(keys, press, now_ms);

    const struct owner *grabber = keys_grabber(keys, key);
    struct screen *target = keys_target(keys);
    if (grabber) {
        if (deliver_grabbed(grabber, key, true))
            press->grabber = grabber;
    } else if (deliver(target, key, true)) {
        press->screen_id = target->id;
        sharing_hold(target, now_ms);
        sharing_commit(keys->sharing);
    }
    return press->grabber || press->screen_id;
}

/* Returns whether anyone got the release. */
static bool release_key(struct keys *keys, struct press *press)
{
    bool is_taken = false;
    if (press->grabber)
        is_taken = deliver_grabbed(press->grabber, press->key, false);
    if (press->screen_id)
        is_taken = deliver(stack_find(&keys->sharing->stack, press->screen_id), press->key, false);
    if (press->hold_grabber && !press->hold_due_ms &&
        deliver_grabbed(press->hold_grabber, press->key, false))
        is_taken = true;
    *press = (struct press){0};
    return is_taken;
}

static struct press *find_sent_press(struct keys *keys, uid_t sender, const char *key)
{
    for (int i = KEY_SOURCES; i < PRESSES; i++)
        if (keys->presses[i].sender == sender && strcmp(keys->presses[i].key, key) == 0)
            return &keys->presses[i];
    return NULL;
}

/* A client need not release its keys. If all records are in use, the first is forgotten. */
static struct press *new_sent_press(struct keys *keys)
{
    struct press *sent = keys->presses + KEY_SOURCES;
    for (int i = 0; i < SENT_PRESSES; i++)
        if (!sent[i].key[0])
            return &sent[i];
    memmove(sent, sent + 1, (SENT_PRESSES - 1) * sizeof *sent);
    return &sent[SENT_PRESSES - 1];
}

bool keys_is_down(struct keys *keys, uid_t sender, const char *key)
{
    return find_sent_press(keys, sender, key);
}

bool keys_send(struct keys *keys, uid_t sender, const char *key, bool pressed, uint64_t now_ms)
{
    struct press *press = find_sent_press(keys, sender, key);
    if (pressed)
        return press_key(keys, press ? press : new_sent_press(keys), sender, key, now_ms);
    if (press)
        return release_key(keys, press);

    /* A release without a press goes where the press would go. */
    sharing_commit(keys->sharing);
    const struct owner *grabber = keys_grabber(keys, key);
    if (grabber)
        return deliver_grabbed(grabber, key, false);
    return !key_is_cycle(key) && deliver(keys_target(keys), key, false);
}

void keys_take(struct keys *keys, int source, const char *key, bool pressed)
{
    if (pressed)
        press_key(keys, &keys->presses[source], ROOT, key, clock_now_ms());
    else
        release_key(keys, &keys->presses[source]);
}

bool keys_want(const struct keys *keys, int source, const char *key)
{
    if (keys->presses[source].key[0] || sleep_is_enabled(&keys->sharing->sleep))
        return true;
    if (key_is_cycle(key))
        return stack_next_turn(&keys->sharing->stack, false);
    return listens(keys_target(keys)) || keys_find_grab(keys, GRAB_PLAIN, key) ||
           keys_find_grab(keys, GRAB_PLAIN, ANY_KEY) || keys_find_grab(keys, GRAB_FIRST, key) ||
           keys_find_grab(keys, GRAB_HOLD, key);
}

void keys_start(struct keys *keys, struct event_base *base, struct sharing *sharing)
{
    *keys = (struct keys){.sharing = sharing, .hold_timer = evtimer_new(base, on_hold_timer, keys)};
}

void keys_stop(struct keys *keys)
{
    event_free(keys->hold_timer);
}
