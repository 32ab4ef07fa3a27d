#include "lib/client/session.h"

#include "lib/base/json_fields.h"

#include <string.h>

static bool calls(const json_t *message, const char *method)
{
    return strcmp(string_at(message, "method"), method) == 0;
}

static json_t *params_of(const json_t *message)
{
    return json_object_get(message, "params");
}

/* The index of the last request for `method`, with this name unless that is NULL; or SIZE_MAX. */
static size_t find(const json_t *session, const char *method, const char *name)
{
    size_t at = json_array_size(session);
    while (at--) {
        const json_t *request = json_array_get(session, at);
        if (calls(request, method) &&
            (!name || strcmp(string_at(params_of(request), "name"), name) == 0))
            break;
    }
    return at;
}

/* The screen that a message names, or else the one being drawn on. */
static const char *screen_of(const json_t *session, const json_t *message)
{
    size_t current = find(session, "screen.switch", NULL);
    if (current == SIZE_MAX)
        current = find(session, "screen.open", NULL);
    if (json_object_get(params_of(message), "name") || json_object_get(params_of(message), "id"))
        return string_at(params_of(message), "name");
    return string_at(params_of(json_array_get(session, current)), "name");
}

static void keep(json_t *session, const json_t *request)
{
    json_array_append_new(session, json_pack("{ss sO sO}", "jsonrpc", "2.0", "method",
                                             json_object_get(request, "method"), "params",
                                             params_of(request)));
}

void session_note(struct slcdc *slcdc, const json_t *message)
{
    json_t *session = slcdc->session;
    if (calls(message, "display.watch") || calls(message, "input.listen")) {
        json_array_remove(session, find(session, string_at(message, "method"), NULL));
        keep(session, message);
    }
    if (strncmp(string_at(message, "method"), "screen.", strlen("screen.")) != 0)
        return;

    size_t opened_at = find(session, "screen.open", screen_of(session, message));
    json_t *opened = params_of(json_array_get(session, opened_at));
    if (calls(message, "screen.set")) {
        json_object_update(opened, params_of(message));
        json_object_del(opened, "id");
    }
    if (calls(message, "screen.open"))
        json_object_update_missing(params_of(message), opened);
    if (calls(message, "screen.open") || calls(message, "screen.closed"))
        json_array_remove(session, opened_at);
    if (calls(message, "screen.open") ||
        (calls(message, "screen.switch") && json_object_size(params_of(message)))) {
        json_array_remove(session, find(session, "screen.switch", NULL));
        keep(session, message);
        json_object_del(params_of(message), "id");
    }
}
