#include "daemon/methods/method.h"

static json_t *rpc_discover(struct call *call);

static const struct method rpc_methods[] = {
    {"rpc.discover", "Return this document", rpc_discover, .timing = RUN_AT_ONCE, .bulky = true},
    {0},
};

static const struct method *const families[] = {
    text_methods, figure_methods, lcd_methods,     glyph_methods,  score_methods, screen_methods,
    draw_methods, input_methods,  display_methods, daemon_methods, rpc_methods,   NULL};

const struct method *method_find(const json_t *name)
{
    for (const struct method *const *family = families; *family; family++)
        for (const struct method *method = *family; method->name; method++)
            if (string_is(name, method->name))
                return method;
    return NULL;
}

bool method_check(struct call *call, const struct method *method)
{
    if (!params_check(call, method->params))
        return false;
    if (method->timing == RUN_DRAWING && call->client->owner.lost_screen)
        return call_fail(call, RPC_NO_SUCH_SCREEN,
                         "this connection's screen is closed or missing; open another");
    return true;
}

/* The build makes these from discover.json. It holds what the tables of methods do not: for each
 * method its result, its further errors, an example and what its arrays hold. */
extern const unsigned char discover_json[];
extern const size_t discover_json_size;

static json_t *describe_schema(const struct param *param)
{
    json_t *choices;
    switch (param->type) {
    case PARAM_BOOLEAN:
        return json_pack("{ss}", "type", "boolean");
    case PARAM_INTEGER:
    case PARAM_ROW:
    case PARAM_DIGIT:
    case PARAM_SCORE:
        return json_pack("{ss sI sI}", "type", "integer", "minimum", (json_int_t)param->min,
                         "maximum", (json_int_t)param->max);
    case PARAM_NUMBER:
        return json_pack("{ss sf sf}", "type", "number", "minimum", param->min, "maximum",
                         param->max);
    case PARAM_CHOICE:
        choices = json_array();
        for (int i = 0; param->choices[i]; i++)
            json_array_append_new(choices, json_string(param->choices[i]));
        return json_pack("{ss so}", "type", "string", "enum", choices);
    case PARAM_NAME:
        return json_pack("{ss si si}", "type", "string", "minLength", 1, "maxLength",
                         PROTOCOL_MAX_NAME);
    case PARAM_TEXT:
        return json_pack("{s[ss]}", "type", "string", "array");
    case PARAM_ARRAY:
        return json_pack("{ss}", "type", "array");
    case PARAM_OBJECT:
        return json_pack("{ss}", "type", "object");
    }
    return NULL;
}

static json_t *describe_params(const struct method *method, const json_t *additions)
{
    json_t *params = json_array();
    for (const struct param *param = method->params; param && param->name; param++) {
        json_t *schema = describe_schema(param);
        json_object_update(schema, json_object_get(additions, param->name));
        json_array_append_new(params, json_pack("{ss ss sb so}", "name", param->name, "summary",
                                                param->summary, "required", param->required,
                                                "schema", schema));
    }
    return params;
}

static void add_error(json_t *errors, const char *name)
{
    json_array_append_new(errors, json_pack("{ss+}", "$ref", "#/components/errors/", name));
}

static json_t *describe_errors(const struct method *method, const json_t *names)
{
    json_t *errors = json_array();
    add_error(errors, "InvalidParams");
    if (method->timing == RUN_DRAWING)
        add_error(errors, "NoSuchScreen");
    for (size_t i = 0; i < json_array_size(names); i++)
        add_error(errors, json_string_value(json_array_get(names, i)));
    return errors;
}

static json_t *describe_example(const json_t *example)
{
    json_t *params = json_array(), *value;
    const char *name;
    json_object_foreach(json_object_get(example, "params"), name, value) {
        json_array_append_new(params, json_pack("{ss sO}", "name", name, "value", value));
    }
    return json_pack("{ss so s{ss sO}}", "name", "example", "params", params, "result", "name",
                     "result", "value", json_object_get(example, "result"));
}

/* NULL if discover.json lacks the method. */
static json_t *describe_method(const struct method *method, const json_t *entry)
{
    return json_pack("{ss ss ss so s{ss sO} so s[o]}", "name", method->name, "summary",
                     method->summary, "paramStructure", "by-name", "params",
                     describe_params(method, json_object_get(entry, "params")), "result", "name",
                     "result", "schema", json_object_get(entry, "result"), "errors",
                     describe_errors(method, json_object_get(entry, "errors")), "examples",
                     describe_example(json_object_get(entry, "example")));
}

static json_t *discover_document(void)
{
    json_t *rest = json_loadb((const char *)discover_json, discover_json_size, 0, NULL);
    json_t *entries = json_object_get(rest, "methods"), *methods = json_array();
    for (const struct method *const *family = families; *family; family++)
        for (const struct method *method = *family; method->name; method++)
            json_array_append_new(methods,
                                  describe_method(method, json_object_get(entries, method->name)));
    json_t *document = json_pack(
        "{ss s{ss ss ss} so}", "openrpc", "1.3.2", "info", "title", "slcdcd", "description",
        "The examples are one session, in order, on a simulated pcf8574 backpack and a tm1637 of "
        "six digits. The daemon sends the x-notifications. Later releases may add members to "
        "results. See slcdc-protocol(7).",
        "version", PACKAGE_VERSION, "methods", methods);
    json_object_update_missing(document, rest);
    json_decref(rest);
    return document;
}

/* The document is large and never changes, so it is printed once and kept as a string. */
static json_t *printed_document;

static json_t *rpc_discover(struct call *call)
{
    if (!printed_document) {
        json_t *document = discover_document();
        char *text = json_dumps(document, JSON_COMPACT);
        printed_document = json_string_nocheck(text);
        free(text);
        json_decref(document);
    }
    return json_incref(printed_document);
}

bool result_is_printed(const json_t *result)
{
    return result == printed_document;
}
