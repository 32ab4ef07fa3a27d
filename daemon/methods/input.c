/* input.c: keys. */
#include "daemon/methods/method.h"
#include "lib/base/clock.h"

#include <string.h>

static json_t *input_listen(struct call *call)
{
    keys_listen(&call->service->keys, &call->client->owner, param_bool(call, "on", true),
                param_bool(call, "secret", false));
    return json_object();
}

/* Why the board's key of this name can never be held, or NULL. Only a button stays down. A name
 * that the board does not have can still be held by input.send. */
static const char *why_never_held(const struct config *config, const char *key)
{
    const char *reason = NULL;
    for (int source = 0; source < SOURCE_COUNT; source++) {
        if (strcmp(config->key_names[source], key) != 0)
            continue;
        if (source >= FIRST_KEYPAD_SOURCE)
            reason = "it is on the keypad, and a keypad reports no releases";
        else if (source >= FIRST_ENCODER_SOURCE)
            reason = "it is a turn of the knob";
        else
            return NULL;
    }
    return reason;
}

static bool is_free(struct call *call, enum grab_kind kind, const char *key)
{
    const struct grab *grab = keys_find_grab(&call->service->keys, kind, key);
    if (!grab || grab->owner == &call->client->owner)
        return true;
    uid_t uid = grab->owner->account->uid;
    if (strcmp(key, ANY_KEY) == 0)
        return call_fail(
            call, RPC_FORBIDDEN,
            "another program, of uid %u, has already used \"any\" to grab the unclaimed keys", uid);
    return call_fail(call, RPC_FORBIDDEN, "another program, of uid %u, has grabbed the key \"%s\"",
                     uid, key);
}

static bool may_grab(struct call *call, enum grab_kind kind, const json_t *name)
{
    if (!is_name(name))
        return call_reject(call, "keys",
                           "must hold strings of 1 to %d bytes, without control characters",
                           PROTOCOL_MAX_NAME);
    const char *key = json_string_value(name);
    if (key_is_cycle(key))
        return call_reject(call, "keys",
                           "cannot include \"%s\", which goes to no client because the daemon "
                           "handles that key itself",
                           key);
    const char *reason = kind == GRAB_HOLD ? why_never_held(&call->service->config, key) : NULL;
    if (reason)
        return call_fail(call, RPC_UNSUPPORTED, "the key \"%s\" cannot be held down: %s", key,
                         reason);
    return is_free(call, kind, key);
}

static json_t *input_grab(struct call *call)
{
    struct grab grab = {&call->client->owner, GRAB_PLAIN, param_ms(call, "hold")};
    if (param_get(call, "hold"))
        grab.kind = GRAB_HOLD;
    else if (param_bool(call, "first", false))
        grab.kind = GRAB_FIRST;

    bool wants_any = param_bool(call, "any", false);
    if (wants_any && grab.kind != GRAB_PLAIN)
        return call_reject(call, "any", "cannot be combined with hold or first");
    if (wants_any && !is_free(call, GRAB_PLAIN, ANY_KEY))
        return NULL;

    json_t *named = param_get(call, "keys");
    size_t count = json_array_size(named) + (wants_any ? 1 : 0);
    if (count > keys_room(&call->service->keys, grab.owner))
        return call_fail(call, RPC_LIMIT, "all programs together may grab %d keys at most",
                         PROTOCOL_MAX_GRABS);
    for (size_t i = 0; i < json_array_size(named); i++)
        if (!may_grab(call, grab.kind, json_array_get(named, i)))
            return NULL;

    json_t *names = json_copy(named);
    if (wants_any)
        json_array_append_new(names, json_string(ANY_KEY));
    keys_grab(&call->service->keys, grab, names);
    json_decref(names);
    return json_object();
}

static bool may_send(struct call *call, const char *key)
{
    const struct screen *target = keys_target(&call->service->keys);
    const struct owner *grabber = keys_grabber(&call->service->keys, key);
    const struct account *account = call->client->owner.account;
    if (!grabber)
        return !target || call_may_change(call, target);
    return grabber->account == account || account->uid == 0 ||
           call_fail(call, RPC_FORBIDDEN,
                     "the key \"%s\" is grabbed by uid %u; only that user and root may send it",
                     key, grabber->account->uid);
}

static json_t *input_send(struct call *call)
{
    struct keys *keys = &call->service->keys;
    const char *key = param_string(call, "key");
    uid_t sender = call->client->owner.account->uid;
    bool pressed = param_bool(call, "pressed", true);
    /* Whoever could press a key may release it, whatever has opened since. */
    bool ends_own_press = !pressed && keys_is_down(keys, sender, key);
    if (!ends_own_press && !may_send(call, key))
        return NULL;
    bool taken = keys_send(keys, sender, key, pressed, clock_now_ms());
    if (!param_get(call, "pressed"))
        keys_send(keys, sender, key, false, clock_now_ms());
    return json_pack("{sb}", "taken", taken);
}

static const struct param listen_params[] = {
    {"on", "false ends the subscription", PARAM_BOOLEAN},
    {"secret", "withhold all keys from grabs, because a password is being entered", PARAM_BOOLEAN},
    {0},
};

static const struct param grab_params[] = {
    {"keys", "the key names, which replace this connection's earlier grabs", PARAM_ARRAY,
     .required = true},
    {"hold",
     "get a key only after it has been down for this many seconds, even if a screen listens",
     PARAM_NUMBER, .min = 0.001, .max = PROTOCOL_MAX_SECONDS},
    {"first", "get the keys instead of the visible screen", PARAM_BOOLEAN},
    {"any", "also get every key that no other program would get", PARAM_BOOLEAN},
    {0},
};

static const struct param send_params[] = {
    {"key", "the key's name", PARAM_NAME, .required = true},
    {"pressed", "true sends only the press, false only the release; by default both",
     PARAM_BOOLEAN},
    {0},
};

/* A button that is down when the device opens is no press. The first two methods reply only
 * after the opening, so that every press after their reply counts. */
const struct method input_methods[] = {
    {"input.listen", "Get input.key while a screen of this connection is visible", input_listen,
     listen_params, RUN_AT_ONCE_REPLY_WHEN_STARTED},
    {"input.grab", "Get input.key for these keys without a visible screen", input_grab, grab_params,
     RUN_AT_ONCE_REPLY_WHEN_STARTED},
    {"input.send", "Send a key as a button would", input_send, send_params, RUN_AT_ONCE},
    {0},
};
