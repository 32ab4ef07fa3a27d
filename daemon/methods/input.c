/* input.c: keys. */
#include "daemon/methods/method.h"
#include "lib/base/clock.h"

static json_t *input_listen(struct call *call)
{
    keys_listen(&call->service->keys, &call->client->owner, param_bool(call, "on", true));
    return json_object();
}

static bool may_grab(struct call *call, const json_t *name)
{
    if (!is_name(name))
        return call_reject(call, "keys", "must hold strings of 1 to %d bytes, without controls",
                           PROTOCOL_MAX_NAME);
    const char *key = json_string_value(name);
    if (key_is_cycle(key))
        return call_reject(call, "keys", "cannot hold \"%s\", which goes to no client", key);
    const struct owner *holder = keys_holder(&call->service->keys, key);
    return !holder || holder == &call->client->owner ||
           call_fail(call, RPC_FORBIDDEN, "another program, of uid %u, has grabbed the key \"%s\"",
                     holder->account->uid, key);
}

static json_t *input_grab(struct call *call)
{
    const json_t *names = param_get(call, "keys");
    if (json_array_size(names) > keys_room(&call->service->keys, &call->client->owner))
        return call_fail(call, RPC_LIMIT, "all programs together may grab %d keys at most",
                         PROTOCOL_MAX_GRABS);
    for (size_t i = 0; i < json_array_size(names); i++)
        if (!may_grab(call, json_array_get(names, i)))
            return NULL;
    keys_grab(&call->service->keys, &call->client->owner, names);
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
    const char *key = param_string(call, "key");
    if (!may_send(call, key))
        return NULL;
    bool taken =
        keys_send(&call->service->keys, key, param_bool(call, "pressed", true), clock_now_ms());
    if (!param_get(call, "pressed"))
        keys_send(&call->service->keys, key, false, clock_now_ms());
    return json_pack("{sb}", "taken", taken);
}

static const struct param listen_params[] = {
    {"on", "false ends the subscription", PARAM_BOOLEAN},
    {0},
};

static const struct param grab_params[] = {
    {"keys", "their names, in place of those grabbed before", PARAM_ARRAY, .required = true},
    {0},
};

static const struct param send_params[] = {
    {"key", "its name", PARAM_NAME, .required = true},
    {"pressed", "only the press or only the release; by default both", PARAM_BOOLEAN},
    {0},
};

const struct method input_methods[] = {
    {"input.listen", "Get input.key while a screen of this connection is visible", input_listen,
     listen_params, RUN_AT_ONCE},
    {"input.grab", "Get input.key for these keys whenever no visible screen listens", input_grab,
     grab_params, RUN_AT_ONCE},
    {"input.send", "Send a key as a button would", input_send, send_params, RUN_AT_ONCE},
    {0},
};
