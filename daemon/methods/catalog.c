#include "daemon/methods/catalog.h"

#include "daemon/methods/discover.h"

static json_t *rpc_discover(struct call *call);

static const struct method rpc_methods[] = {
    {"rpc.discover", "Return this document", rpc_discover, .timing = RUN_AT_ONCE, .bulky = true},
    {0},
};

static const struct method *const families[] = {
    text_methods,  figure_methods,  lcd_methods,    glyph_methods, score_methods, screen_methods,
    input_methods, display_methods, daemon_methods, rpc_methods,   NULL};

/* The document is large and never changes, so it is printed once. */
static json_t *rpc_discover(struct call *call)
{
    static json_t *printed;
    if (!printed) {
        json_t *document = discover_document(families);
        char *text = json_dumps(document, JSON_COMPACT);
        printed = json_string_nocheck(text);
        free(text);
        json_decref(document);
    }
    return json_incref(printed);
}

const struct method *catalog_find(const json_t *name)
{
    for (const struct method *const *family = families; *family; family++)
        for (const struct method *method = *family; method->name; method++)
            if (string_is(name, method->name))
                return method;
    return NULL;
}

bool catalog_admit(struct call *call, const struct method *method)
{
    return params_check(call, method->params) &&
           (method->timing != RUN_DRAWING || !call->client->owner.lost_screen ||
            call_fail(call, RPC_NO_SUCH_SCREEN,
                      "this connection's screen is closed or missing; open another"));
}
