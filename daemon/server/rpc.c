#include "daemon/server/rpc.h"

#include "daemon/methods/method.h"
#include "lib/base/fatal.h"

#include <string.h>

enum { MAX_COPIED_REPLY = 32 * 1024 };

/* Collects tokens, because an evbuffer is slow to take a few bytes at a time. */
struct printer {
    struct evbuffer *output;
    size_t size;
    char pending[4096];
};

static void flush(struct printer *printer)
{
    evbuffer_add(printer->output, printer->pending, printer->size);
    printer->size = 0;
}

static inline int print(const char *text, size_t size, void *context)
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

static bool needs_escapes(const char *text, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if ((unsigned char)text[i] < ' ' || text[i] == '"' || text[i] == '\\')
            return true;
    return false;
}

static void print_quoted(struct printer *printer, const char *text, size_t size)
{
    print("\"", 1, printer);
    print(text, size, printer);
    print("\"", 1, printer);
}

static void print_digits(struct printer *printer, json_int_t number)
{
    char digits[20], *end = digits + sizeof digits, *start = end;
    do {
        *--start = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    print(start, (size_t)(end - start), printer);
}

/* Containers and plain values are printed here, because jansson's search for cycles and for bad
 * UTF-8 takes most of the time of a large reply. A reply has neither, and its keys are our own. */
static void print_value(struct printer *printer, json_t *value) /* NOLINT(misc-no-recursion) */
{
    const char *text = json_is_string(value) ? json_string_value(value) : NULL;
    size_t index = 0;
    if (json_is_object(value)) {
        print("{", 1, printer);
        for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at)) {
            const char *key = json_object_iter_key(at);
            if (index++)
                print(",", 1, printer);
            print_quoted(printer, key, strlen(key));
            print(":", 1, printer);
            print_value(printer, json_object_iter_value(at));
        }
        print("}", 1, printer);
    } else if (json_is_array(value)) {
        print("[", 1, printer);
        for (; index < json_array_size(value); index++) {
            if (index)
                print(",", 1, printer);
            print_value(printer, json_array_get(value, index));
        }
        print("]", 1, printer);
    } else if (text && result_is_printed(value)) {
        print(text, json_string_length(value), printer);
    } else if (text && !needs_escapes(text, json_string_length(value))) {
        print_quoted(printer, text, json_string_length(value));
    } else if (json_is_integer(value) && json_integer_value(value) >= 0) {
        print_digits(printer, json_integer_value(value));
    } else if (json_is_boolean(value)) {
        text = json_is_true(value) ? "true" : "false";
        print(text, strlen(text), printer);
    } else {
        json_dump_callback(value, print, printer, JSON_ENCODE_ANY);
    }
}

void rpc_print(json_t *message, struct evbuffer *output)
{
    struct printer printer; /* `pending` is too large to clear for every reply */
    printer.output = output;
    printer.size = 0;
    print_value(&printer, message);
    flush(&printer);
    json_decref(message);
}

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

/* Returns the reply, or NULL for a notification. Takes the reference to the result or the error. */
static json_t *conclude(struct call *call, json_t *id, json_t *result)
{
    call->service->counters.errors += !result;
    if (id)
        return result ? reply(id, "result", result) : reply(id, "error", call->error);
    json_decref(result);
    json_decref(call->error);
    return NULL;
}

static const struct method *method_of(const json_t *request)
{
    return method_find(json_object_get(request, "method"));
}

static bool must_wait(const struct method *method)
{
    return method->timing == RUN_WHEN_STARTED || method->timing == RUN_WHEN_SHOWN;
}

/* Returns the method to run, or fails the call. */
static const struct method *check_request(struct call *call, const json_t *request,
                                          struct exchange *exchange)
{
    const struct method *method = method_of(request);
    if (!method) {
        call_fail(call, RPC_METHOD_NOT_FOUND,
                  "Method not found: \"%.64s\"; rpc.discover lists them all",
                  json_string_value(json_object_get(request, "method")));
        return NULL;
    }
    if (!method_check(call, method))
        return NULL;
    if (method->bulky && ++exchange->bulky_count > PROTOCOL_MAX_BULKY) {
        call_fail(call, RPC_LIMIT, "a batch may have %d calls with large results at most",
                  PROTOCOL_MAX_BULKY);
        return NULL;
    }
    return method;
}

static void begin_reply(struct exchange *exchange)
{
    if (exchange->is_batch)
        evbuffer_add(exchange->printed, exchange->has_replies ? "," : "[", 1);
    exchange->has_replies = true;
}

/* `message` may be NULL. It is printed at once, because as text it takes far less memory. */
static void add_reply(struct exchange *exchange, json_t *message)
{
    if (!message)
        return;
    begin_reply(exchange);
    rpc_print(message, exchange->printed);
}

static void add_waiting(struct exchange *exchange, json_t *request)
{
    begin_reply(exchange);
    if (!exchange->waiting)
        exchange->waiting = json_array();
    json_int_t gap = (json_int_t)evbuffer_get_length(exchange->printed);
    json_array_append_new(exchange->waiting, json_pack("[IO]", gap, request));
}

static void begin_request(struct client *client, json_t *request, struct exchange *exchange)
{
    struct call call = call_new(client, json_object_get(request, "params"));
    json_t *id = json_object_get(request, "id");
    const char *flaw = flaw_of(request);
    call.service->counters.requests++;
    if (flaw) {
        call_fail(&call, RPC_INVALID_REQUEST, "Invalid Request: %s", flaw);
        add_reply(exchange, conclude(&call, id && is_valid_id(id) ? id : json_null(), NULL));
        return;
    }
    const struct method *method = check_request(&call, request, exchange);
    if (!method) {
        add_reply(exchange, conclude(&call, id, NULL));
    } else if (!must_wait(method)) {
        if (id && method->timing == RUN_AT_ONCE_REPLY_WHEN_STARTED)
            exchange->waits_until_started = true;
        add_reply(exchange, conclude(&call, id, method->run(&call)));
    } else if (id) {
        if (method->begin)
            method->begin(call.service);
        if (method->timing == RUN_WHEN_SHOWN)
            exchange->waits_until_shown = true;
        add_waiting(exchange, request);
    }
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

static void take_message(json_t *message, struct exchange *exchange)
{
    size_t count = json_array_size(message);
    if (!json_is_array(message)) {
        json_array_append(exchange->requests, message);
    } else if (!count) {
        add_reply(exchange, rpc_refusal(RPC_INVALID_REQUEST, "Invalid Request: an empty batch"));
    } else if (count > PROTOCOL_MAX_BATCH) {
        add_reply(exchange, rpc_refusal(RPC_LIMIT, "a batch may have %d requests at most",
                                        PROTOCOL_MAX_BATCH));
    } else {
        exchange->is_batch = true;
        json_array_extend(exchange->requests, message);
    }
}

void rpc_begin(const char *line, size_t size, struct exchange *exchange)
{
    *exchange = (struct exchange){.requests = json_array(), .printed = allocated(evbuffer_new())};
    if (is_blank(line, size))
        return;
    if (is_too_deep(line, size)) {
        add_reply(exchange, rpc_refusal(RPC_LIMIT, "JSON may nest %d levels deep at most",
                                        PROTOCOL_MAX_DEPTH));
        return;
    }
    json_error_t error;
    json_t *message = json_loadb(line, size, JSON_DECODE_ANY | JSON_ALLOW_NUL, &error);
    if (message)
        take_message(message, exchange);
    else
        add_reply(exchange, rpc_refusal(RPC_PARSE_ERROR, "Parse error at byte %d: %s",
                                        error.position, error.text));
    json_decref(message);
}

/* Methods that wait for the display only read. So do those with large results, unless they draw. */
static bool only_reads(const struct exchange *exchange, size_t from, size_t to)
{
    for (size_t i = from; i < to; i++) {
        const struct method *method = method_of(json_array_get(exchange->requests, i));
        if (!method || must_wait(method))
            continue;
        if (!method->bulky || method->timing == RUN_DRAWING)
            return false;
    }
    return true;
}

/* A large result takes milliseconds, so a batch pauses after each. It never pauses between two of
 * its changes, because those must be drawn in one update. */
bool rpc_step(struct client *client, struct exchange *exchange)
{
    size_t count = json_array_size(exchange->requests);
    while (exchange->next < count) {
        int bulky_before = exchange->bulky_count;
        begin_request(client, json_array_get(exchange->requests, exchange->next++), exchange);
        bool was_bulky =
            exchange->bulky_count > bulky_before && exchange->bulky_count <= PROTOCOL_MAX_BULKY;
        if (!was_bulky || exchange->next == count)
            continue;
        if (only_reads(exchange, 0, exchange->next) || only_reads(exchange, exchange->next, count))
            return false;
    }
    if (exchange->waits_until_shown)
        exchange->awaited_version = client->service->display.version;
    return true;
}

bool rpc_can_end(const struct client *client, const struct exchange *exchange)
{
    if (!exchange->waiting && !exchange->waits_until_started)
        return true;
    return display_has_reached(&client->service->display, exchange->awaited_version);
}

void rpc_end(struct client *client, struct exchange *exchange, struct evbuffer *output)
{
    size_t moved = 0;
    for (size_t i = 0; i < json_array_size(exchange->waiting); i++) {
        const json_t *pair = json_array_get(exchange->waiting, i);
        size_t gap = (size_t)json_integer_value(json_array_get(pair, 0));
        evbuffer_remove_buffer(exchange->printed, output, gap - moved);
        moved = gap;
        const json_t *request = json_array_get(pair, 1);
        struct call call = call_new(client, json_object_get(request, "params"));
        json_t *result = method_of(request)->run(&call);
        rpc_print(conclude(&call, json_object_get(request, "id"), result), output);
    }
    /* A small reply is copied, because a moved buffer would bring a mostly empty block along. */
    size_t rest = evbuffer_get_length(exchange->printed);
    if (rest > MAX_COPIED_REPLY)
        evbuffer_add_buffer(output, exchange->printed);
    else if (rest)
        evbuffer_add(output, evbuffer_pullup(exchange->printed, -1), rest);
    if (exchange->has_replies && exchange->is_batch)
        evbuffer_add(output, "]", 1);
    if (exchange->has_replies)
        evbuffer_add(output, "\n", 1);
    rpc_abandon(exchange);
}

void rpc_abandon(struct exchange *exchange)
{
    json_decref(exchange->requests);
    json_decref(exchange->waiting);
    if (exchange->printed)
        evbuffer_free(exchange->printed);
    *exchange = (struct exchange){0};
}
