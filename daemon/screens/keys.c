#include "daemon/screens/keys.h"

#include "lib/base/clock.h"

#include <string.h>

/* This key goes to nobody: it brings up the next screen of the visible one's priority. */
static bool is_cycle(const char *key)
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

void keys_listen(struct keys *keys, struct owner *owner, bool wants_keys)
{
    const struct sharing_observer *observer = &keys->sharing->observer;
    owner->wants_keys = wants_keys;
    observer->audience_changed(observer->context);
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
    sharing_settle(sharing);
    if (!is_cycle(key)) {
        struct screen *target = keys_target(keys);
        bool is_taken = deliver(target, key, pressed);
        if (is_taken)
            sharing_hold(target, now_ms);
        return is_taken;
    }
    struct screen *next = pressed ? stack_next_turn(&sharing->stack, false) : NULL;
    if (next)
        sharing_raise(next);
    sharing_settle(sharing);
    return next;
}

void keys_take(struct keys *keys, int source, const char *key, bool pressed)
{
    uint64_t *id = &keys->pressed_on[source];
    if (pressed && keys_send(keys, key, true, clock_now_ms()) && !is_cycle(key)) {
        *id = keys_target(keys)->id;
    } else if (!pressed && *id) {
        deliver(stack_find(&keys->sharing->stack, *id), key, false);
        *id = 0;
    }
}

bool keys_want(const struct keys *keys, int source, const char *key)
{
    if (is_cycle(key))
        return stack_next_turn(&keys->sharing->stack, false);
    return keys->pressed_on[source] || listens(keys_target(keys));
}
