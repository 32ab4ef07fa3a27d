#include "daemon/methods/discover.h"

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
    }
    return NULL;
}

static json_t *describe_method(const struct method *method)
{
    json_t *params = json_array();
    for (const struct param *param = method->params; param && param->name; param++)
        json_array_append_new(params, json_pack("{ss ss sb so}", "name", param->name, "summary",
                                                param->summary, "required", param->required,
                                                "schema", describe_schema(param)));
    return json_pack("{ss ss ss so s{ss s{ss}}}", "name", method->name, "summary", method->summary,
                     "paramStructure", "by-name", "params", params, "result", "name", "result",
                     "schema", "type", "object");
}

json_t *discover_document(const struct method *const *families)
{
    json_t *methods = json_array();
    for (const struct method *const *family = families; *family; family++)
        for (const struct method *method = *family; method->name; method++)
            json_array_append_new(methods, describe_method(method));
    return json_pack("{ss s{ss ss ss} so}", "openrpc", "1.3.2", "info", "title", "slcdcd",
                     "description", "Results and errors are described in slcdc-protocol(7).",
                     "version", PACKAGE_VERSION, "methods", methods);
}
