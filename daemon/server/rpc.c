#include "daemon/server/rpc.h"

#include "daemon/methods/method.h"

#include <string.h>

/* Takes the reference to `value`. */
static json_t *reply(json_t *id, const char *key, json_t *value)
{
    json_t *message = json_object();
    json_object_set_new_nocheck(message, "jsonrpc", json_string_nocheck("2.0"));
    json_object_set_new_nocheck(message, key, value);
    json_object_set_nocheck(message, "id", id ? id : json_null());
    return message;
}

json_t *rpc_refusal(int code, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    json_t *error = error_object(code, format, args);
    va_end(args);
    return reply(NULL, "error", error);
}

static bool is_valid_id(const json_t *id)
{
    return !id || json_is_string(id) || json_is_number(id) || json_is_null(id);
}

/* NULL if `request` is a request object. */
static const char *flaw_of(const json_t *request)
{
    const json_t *params = json_object_get(request, "params");
    if (!json_is_object(request))
        return "a request must be an object";
    if (!string_is(json_object_get(request, "jsonrpc"), "2.0"))
        return "\"jsonrpc\" must be \"2.0\"";
    if (!json_is_string(json_object_get(request, "method")))
        return "\"method\" must be a string";
    if (params && !json_is_object(params) && !json_is_array(params))
        return "\"params\" must be an object";
    if (!is_valid_id(json_object_get(request, "id")))
        return "\"id\" must be a string, a number or null";
    return NULL;
}

/* Takes the references to the result or the error. */
static json_t *conclude(struct call *call, json_t *id, json_t *result)
{
    call->service->counters.errors += !result;
    if (id)
        return result ? reply(id, "result", result) : reply(id, "error", call->error);
    json_decref(result);
    json_decref(call->error);
    return NULL;
}

/* Returns the reply, the request itself if it has to wait, or NULL for a notification. */
static json_t *begin_request(struct client *client, json_t *request, struct exchange *exchange)
{
    struct call call = call_new(client, json_object_get(request, "params"));
    json_t *id = json_object_get(request, "id");
    const char *flaw = flaw_of(request);
    call.service->counters.requests++;
    if (flaw)
        return conclude(&call, id && is_valid_id(id) ? id : json_null(),
                        call_fail(&call, RPC_INVALID_REQUEST, "Invalid Request: %s", flaw));

    const json_t *name = json_object_get(request, "method");
    const struct method *method = method_find(name);
    if (!method)
        return conclude(&call, id,
                        call_fail(&call, RPC_METHOD_NOT_FOUND,
                                  "Method not found: \"%.64s\"; rpc.discover lists them all",
                                  json_string_value(name)));
    if (!method_check(&call, method))
        return conclude(&call, id, NULL);
    if (method->bulky && ++exchange->bulky_count > PROTOCOL_MAX_BULKY)
        return conclude(&call, id,
                        call_fail(&call, RPC_LIMIT,
                                  "a batch may have %d calls with large results at most",
                                  PROTOCOL_MAX_BULKY));
    if (method->timing == RUN_DRAWING || method->timing == RUN_AT_ONCE)
        return conclude(&call, id, method->run(&call));
    if (!id)
        return NULL;
    if (method->begin)
        method->begin(call.service);
    exchange->waits_for_start = true;
    if (method->timing == RUN_WHEN_SHOWN)
        exchange->waits_for_glass = true;
    return json_incref(request);
}

static void add_reply(struct exchange *exchange, json_t *message)
{
    if (message)
        json_array_append_new(exchange->replies, message);
}

static bool is_blank(const char *line, size_t size)
{
    while (size && (*line == ' ' || *line == '\t' || *line == '\r'))
        line++, size--;
    return !size;
}

static bool is_too_deep(const char *line, size_t size)
{
    int depth = 0;
    bool in_string = false;
    for (size_t i = 0; i < size && depth <= PROTOCOL_MAX_DEPTH; i++) {
        if (line[i] == '"')
            in_string = !in_string;
        else if (in_string)
            i += line[i] == '\\';
        else if (line[i] == '[' || line[i] == '{')
            depth++;
        else if (line[i] == ']' || line[i] == '}')
            depth--;
    }
    return depth > PROTOCOL_MAX_DEPTH;
}

static void begin_message(struct client *client, json_t *message, struct exchange *exchange)
{
    size_t count = json_array_size(message);
    if (!json_is_array(message)) {
        add_reply(exchange, begin_request(client, message, exchange));
    } else if (!count) {
        add_reply(exchange, rpc_refusal(RPC_INVALID_REQUEST, "Invalid Request: an empty batch"));
    } else if (count > PROTOCOL_MAX_BATCH) {
        add_reply(exchange, rpc_refusal(RPC_LIMIT, "a batch may have %d requests at most",
                                        PROTOCOL_MAX_BATCH));
    } else {
        exchange->batch = true;
        for (size_t i = 0; i < count; i++)
            add_reply(exchange, begin_request(client, json_array_get(message, i), exchange));
    }
    if (exchange->waits_for_glass)
        exchange->awaited_version = client->service->display.version;
}

void rpc_begin(struct client *client, const char *line, size_t size, struct exchange *exchange)
{
    *exchange = (struct exchange){.replies = json_array()};
    if (is_blank(line, size))
        return;
    if (is_too_deep(line, size)) {
        add_reply(exchange,
                  rpc_refusal(RPC_LIMIT, "JSON may nest %d deep at most", PROTOCOL_MAX_DEPTH));
        return;
    }
    json_error_t error;
    json_t *message = json_loadb(line, size, JSON_DECODE_ANY | JSON_ALLOW_NUL, &error);
    if (message)
        begin_message(client, message, exchange);
    else
        add_reply(exchange, rpc_refusal(RPC_PARSE_ERROR, "Parse error at byte %d: %s",
                                        error.position, error.text));
    json_decref(message);
}

bool rpc_can_end(const struct client *client, const struct exchange *exchange)
{
    return !exchange->waits_for_start ||
           display_has_reached(&client->service->display, exchange->awaited_version);
}

json_t *rpc_end(struct client *client, struct exchange *exchange)
{
    json_t *replies = exchange->replies;
    for (size_t i = 0; exchange->waits_for_start && i < json_array_size(replies); i++) {
        json_t *request = json_array_get(replies, i);
        const struct method *method = method_find(json_object_get(request, "method"));
        struct call call = call_new(client, json_object_get(request, "params"));
        if (method)
            json_array_set_new(replies, i,
                               conclude(&call, json_object_get(request, "id"), method->run(&call)));
    }
    json_t *message = json_array_get(replies, 0);
    message = json_incref(message && exchange->batch ? replies : message);
    json_decref(replies);
    *exchange = (struct exchange){0};
    return message;
}

/* jansson hands over a token at a time, and an evbuffer is slow to take so little. */
struct printer {
    struct evbuffer *output;
    size_t size;
    char pending[1024];
};

static void flush(struct printer *printer)
{
    evbuffer_add(printer->output, printer->pending, printer->size);
    printer->size = 0;
}

static int print(const char *text, size_t size, void *context)
{
    struct printer *printer = context;
    if (printer->size + size > sizeof printer->pending) {
        flush(printer);
        return evbuffer_add(printer->output, text, size);
    }
    memcpy(printer->pending + printer->size, text, size);
    printer->size += size;
    return 0;
}

void rpc_print(const json_t *message, struct evbuffer *output)
{
    struct printer printer = {output};
    json_dump_callback(message, print, &printer, JSON_COMPACT);
    print("\n", 1, &printer);
    flush(&printer);
}
