#include "daemon/screens/keys.h"

#include "lib/base/clock.h"

#include <stdio.h>
#include <string.h>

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
    return listens(screen) && owner_notify(screen->owner, "input.key",
                                           json_pack("{ss sb ss}", "key", key, "pressed", pressed,
                                                     "screen", screen->name));
}

static bool deliver_grabbed(const struct owner *holder, const char *key, bool pressed)
{
    return owner_notify(holder, "input.key", json_pack("{ss sb}", "key", key, "pressed", pressed));
}

static void report_audience(const struct keys *keys)
{
    const struct sharing_observer *observer = &keys->sharing->observer;
    observer->audience_changed(observer->context);
}

void keys_listen(struct keys *keys, struct owner *owner, bool wants_keys)
{
    owner->wants_keys = wants_keys;
    report_audience(keys);
}

const struct owner *keys_holder(const struct keys *keys, const char *key)
{
    for (int i = 0; i < keys->grab_count; i++)
        if (strcmp(keys->grabs[i].key, key) == 0)
            return keys->grabs[i].holder;
    return NULL;
}

size_t keys_room(const struct keys *keys, const struct owner *owner)
{
    size_t room = PROTOCOL_MAX_GRABS;
    for (int i = 0; i < keys->grab_count; i++)
        room -= keys->grabs[i].holder != owner;
    return room;
}

void keys_grab(struct keys *keys, const struct owner *owner, const json_t *names)
{
    for (int i = keys->grab_count - 1; i >= 0; i--)
        if (keys->grabs[i].holder == owner)
            keys->grabs[i] = keys->grabs[--keys->grab_count];
    for (size_t i = 0; i < json_array_size(names); i++) {
        struct grab *grab = &keys->grabs[keys->grab_count++];
        grab->holder = owner;
        snprintf(grab->key, sizeof grab->key, "%s", json_string_value(json_array_get(names, i)));
    }
    report_audience(keys);
}

void keys_remove_owner(struct keys *keys, const struct owner *owner)
{
    for (int source = 0; source < KEY_SOURCES; source++)
        if (keys->pressed_for[source] == owner)
            keys->pressed_for[source] = NULL;
    keys_grab(keys, owner, NULL);
}

const struct owner *keys_grabber(const struct keys *keys, const char *key)
{
    return listens(keys_target(keys)) ? NULL : keys_holder(keys, key);
}

struct screen *keys_target(const struct keys *keys)
{
    const struct stack *stack = &keys->sharing->stack;
    struct screen *top = stack_top(stack), *text = stack_text(stack);
    return !listens(top) && listens(text) ? text : top;
}

bool keys_send(struct keys *keys, const char *key, bool pressed, uint64_t now_ms)
{
    struct sharing *sharing = keys->sharing;
    sharing_commit(sharing);
    const struct owner *grabber = keys_grabber(keys, key);
    if (grabber)
        return deliver_grabbed(grabber, key, pressed);
    if (!key_is_cycle(key)) {
        struct screen *target = keys_target(keys);
        bool is_taken = deliver(target, key, pressed);
        if (is_taken)
            sharing_hold(target, now_ms);
        return is_taken;
    }
    struct screen *next = pressed ? stack_next_turn(&sharing->stack, false) : NULL;
    if (next)
        sharing_raise(next);
    sharing_commit(sharing);
    return next;
}

void keys_take(struct keys *keys, int source, const char *key, bool pressed)
{
    uint64_t *id = &keys->pressed_on[source];
    const struct owner **holder = &keys->pressed_for[source];
    if (pressed && keys_send(keys, key, true, clock_now_ms()) && !key_is_cycle(key)) {
        *holder = keys_grabber(keys, key);
        *id = *holder ? 0 : keys_target(keys)->id;
    } else if (!pressed && *holder) {
        deliver_grabbed(*holder, key, false);
        *holder = NULL;
    } else if (!pressed && *id) {
        deliver(stack_find(&keys->sharing->stack, *id), key, false);
        *id = 0;
    }
}

bool keys_want(const struct keys *keys, int source, const char *key)
{
    if (key_is_cycle(key))
        return stack_next_turn(&keys->sharing->stack, false);
    return keys->pressed_on[source] || keys->pressed_for[source] || listens(keys_target(keys)) ||
           keys_holder(keys, key);
}
