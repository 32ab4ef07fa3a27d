/* draw.c: several drawing calls as one, which is drawn whole or not at all.
 *
 * A call can depend on those before it, for a glyph or for the cursor's place. So all are first
 * tried on a copy of the screen, and only then run on the screen itself. */
#include "daemon/methods/method.h"

static json_t *screen_draw(struct call *call);

/* Returns NULL and fails `call` unless `entry` names a drawing method with valid parameters. */
static const struct method *check_entry(struct call *call, const json_t *entry)
{
    const struct method *method = method_find(json_object_get(entry, "method"));
    size_t members = call->params ? 2 : 1;
    if (!method || method->timing != RUN_DRAWING || method->run == screen_draw)
        call_reject(call, "calls",
                    "must hold objects whose \"method\" is a drawing method, such as lcd.write");
    else if (json_object_size(entry) != members || (call->params && !json_is_object(call->params)))
        call_reject(call, "calls",
                    "must hold objects with only \"method\" and an object \"params\"");
    else if (method_check(call, method))
        return method;
    return NULL;
}

/* Passes on the error of an inner call, with that call's index in data.call. */
static json_t *fail_like(struct call *call, json_t *error, size_t index)
{
    if (!json_object_get(error, "data"))
        json_object_set_new(error, "data", json_object());
    json_object_set_new(json_object_get(error, "data"), "call", json_integer((json_int_t)index));
    call->error = error;
    return NULL;
}

/* Returns the array of results. With `trial`, the calls draw on that instead of the real screen. */
static json_t *run_calls(struct call *call, json_t *calls, struct screen *trial)
{
    json_t *results = json_array(), *entry;
    size_t index;
    json_array_foreach(calls, index, entry) {
        struct call inner = call_new(call->client, json_object_get(entry, "params"));
        inner.trial = trial;
        const struct method *method = check_entry(&inner, entry);
        json_t *result = method ? method->run(&inner) : NULL;
        if (!result) {
            json_decref(results);
            return fail_like(call, inner.error, index);
        }
        json_array_append_new(results, result);
    }
    return results;
}

static json_t *screen_draw(struct call *call)
{
    json_t *calls = param_get(call, "calls");
    if (json_array_size(calls) > PROTOCOL_MAX_BATCH)
        return call_fail(call, RPC_LIMIT, "screen.draw takes %d calls at most", PROTOCOL_MAX_BATCH);
    const struct screen *screen = call_screen(call);
    struct account *account = screen ? screen->account : call->client->owner.account;
    struct screen *trial = screen_copy_for_trial(screen, screens_usage(account));
    json_t *results = run_calls(call, calls, trial);
    screen_free_trial(trial);
    if (!results)
        return NULL;
    json_decref(results);
    return json_pack("{so}", "results", run_calls(call, calls, NULL));
}

static const struct param draw_params[] = {
    {"calls", "objects with a drawing method and its params", PARAM_ARRAY, .required = true},
    {0},
};

const struct method draw_methods[] = {
    {"screen.draw", "Run several drawing calls as one picture, or none if one fails", screen_draw,
     draw_params, .bulky = true},
    {0},
};
