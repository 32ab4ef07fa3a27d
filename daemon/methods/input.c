/* input.c: keys. */
#include "daemon/methods/method.h"
#include "lib/base/clock.h"

static json_t *input_listen(struct call *call)
{
    keys_listen(&call->service->keys, &call->client->owner, param_bool(call, "on", true));
    return json_object();
}

static json_t *input_send(struct call *call)
{
    const struct screen *target = keys_target(&call->service->keys);
    const char *key = param_string(call, "key");
    if (target && !call_may_change(call, target))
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

static const struct param send_params[] = {
    {"key", "its name", PARAM_NAME, .required = true},
    {"pressed", "only the press or only the release; by default both", PARAM_BOOLEAN},
    {0},
};

const struct method input_methods[] = {
    {"input.listen", "Get input.key while a screen of this connection is visible", input_listen,
     listen_params, RUN_AT_ONCE},
    {"input.send", "Send a key as a button would", input_send, send_params, RUN_AT_ONCE},
    {0},
};
