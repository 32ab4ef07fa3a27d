#include "lib/client/handle.h"

#include "lib/base/json_fields.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_QUOTED_PARAMS = 100 };

/* `call` goes in front of the daemon's message. */
static int check_reply(struct slcdc *slcdc, json_t *reply, const char *call)
{
    if (json_object_get(reply, "result"))
        return 0;
    int code;
    const char *message;
    json_t *error = json_object_get(reply, "error");
    if (json_unpack(error, "{si ss}", "code", &code, "message", &message) != 0)
        return handle_fail_wire(slcdc, EPROTO);
    handle_fail(slcdc, code, "%s%s", call, message);
    slcdc->error_data = json_dumps(json_object_get(error, "data"), JSON_COMPACT);
    return code;
}

int call_with(struct slcdc *slcdc, const char *method, json_t *params, char **result)
{
    json_t *request = json_pack("{ss ss so sI}", "jsonrpc", "2.0", "method", method, "params",
                                params, "id", ++slcdc->last_id);
    if (!request)
        return handle_fail(slcdc, SLCDC_E_ARGUMENT, "%s: a string is NULL, or not UTF-8", method);
    if (slcdc->frame && result) {
        json_decref(request);
        return handle_fail(slcdc, SLCDC_E_ARGUMENT, "%s: a call within a frame has no result",
                           method);
    }
    if (slcdc->frame)
        return json_array_append_new(slcdc->frame, request) ? handle_fail_wire(slcdc, ENOMEM) : 0;

    json_t *reply = NULL;
    int code = connection_exchange(slcdc, request, &reply);
    if (!code)
        code = check_reply(slcdc, reply, "");
    if (!code && result && !(*result = json_dumps(json_object_get(reply, "result"), JSON_COMPACT)))
        code = handle_fail_wire(slcdc, ENOMEM);
    json_decref(request);
    json_decref(reply);
    return code;
}

int slcdc_call(struct slcdc *slcdc, const char *method, const char *params, char **result)
{
    if (!method)
        return handle_fail(slcdc, SLCDC_E_ARGUMENT, "the method is NULL");
    json_error_t why;
    json_t *object = params ? json_loads(params, JSON_ALLOW_NUL, &why) : json_object();
    if (!object && params)
        return handle_fail(slcdc, SLCDC_E_ARGUMENT, "%s: the parameters are not JSON: %s", method,
                           why.text);
    return call_with(slcdc, method, object, result);
}

int slcdc_begin(struct slcdc *slcdc)
{
    if (slcdc->frame)
        return handle_fail(slcdc, SLCDC_E_ARGUMENT, "a frame is open already; commit it first");
    slcdc->frame = json_array();
    slcdc->frame_error[0] = '\0';
    return slcdc->frame ? 0 : handle_fail_wire(slcdc, ENOMEM);
}

/* An error in a frame starts with the request that caused it. */
static int check_frame_reply(struct slcdc *slcdc, const json_t *request, json_t *reply)
{
    if (json_object_get(reply, "result"))
        return 0;
    char call[ERROR_SIZE];
    char *params = json_dumps(json_object_get(request, "params"), JSON_ENSURE_ASCII);
    bool is_cut = params && strlen(params) > MAX_QUOTED_PARAMS;
    snprintf(call, sizeof call, "%s %.*s%s: ", string_at(request, "method"), MAX_QUOTED_PARAMS,
             params ? params : "", is_cut ? "..." : "");
    free(params);
    return check_reply(slcdc, reply, call);
}

static int check_replies(struct slcdc *slcdc, const json_t *frame, json_t *replies)
{
    if (!json_is_array(replies))
        return check_reply(slcdc, replies, "");
    int code = 0;
    for (size_t i = 0; i < json_array_size(frame) && !code; i++)
        code = check_frame_reply(slcdc, json_array_get(frame, i), json_array_get(replies, i));
    return code;
}

int slcdc_commit(struct slcdc *slcdc)
{
    json_t *frame = slcdc->frame, *replies = NULL;
    if (!frame)
        return handle_fail(slcdc, SLCDC_E_ARGUMENT, "no frame is open; call slcdc_begin() first");
    slcdc->frame = NULL;
    int code = json_array_size(frame) ? connection_exchange(slcdc, frame, &replies) : 0;
    if (replies)
        code = check_replies(slcdc, frame, replies);
    if (!code && slcdc->frame_error[0])
        code = handle_fail(slcdc, SLCDC_E_ARGUMENT, "%s", slcdc->frame_error);
    json_decref(frame);
    json_decref(replies);
    return code;
}
