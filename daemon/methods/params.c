#include "daemon/methods/params.h"

#include "lib/picture/score.h"

#include <stdio.h>
#include <string.h>

enum { LIST_SIZE = 200 };

const char *const alignments[] = {"left", "center", "right", NULL};

bool string_is(const json_t *value, const char *text)
{
    return json_is_string(value) && strcmp(json_string_value(value), text) == 0 &&
           json_string_length(value) == strlen(text);
}

static void list_add(char *list, const char *item)
{
    size_t used = strlen(list);
    snprintf(list + used, LIST_SIZE - used, "%s\"%s\"", used ? ", " : "", item);
}

static int choice_index(const json_t *value, const char *const *choices)
{
    for (int i = 0; choices[i]; i++)
        if (string_is(value, choices[i]))
            return i;
    return -1;
}

bool is_whole(const json_t *value)
{
    double number = json_number_value(value);
    return json_is_number(value) && number >= -MAX_WHOLE && number <= MAX_WHOLE &&
           number == (double)(int64_t)number;
}

static bool check_range(struct call *call, const struct param *param, const json_t *value,
                        double max)
{
    double number = json_number_value(value);
    double min = param->type == PARAM_SCORE && param->min < 0 ? -max : param->min;
    return (json_is_number(value) && number >= min && number <= max &&
            (param->type == PARAM_NUMBER || is_whole(value))) ||
           call_reject(call, param->name, "must be %s from %.16g to %.16g",
                       param->type == PARAM_NUMBER ? "a number" : "an integer", min, max);
}

bool is_name(const json_t *value)
{
    return name_is_valid(json_string_value(value), json_string_length(value));
}

static bool check_value(struct call *call, const struct param *param, const json_t *value)
{
    char choices[LIST_SIZE] = "";
    const char *name = param->name;
    switch (param->type) {
    case PARAM_BOOLEAN:
        return json_is_boolean(value) || call_reject(call, name, "must be true or false");
    case PARAM_INTEGER:
    case PARAM_NUMBER:
        return check_range(call, param, value, param->max);
    case PARAM_ROW:
        return check_range(call, param, value, call->panel->rows - 1);
    case PARAM_DIGIT:
        return check_range(call, param, value, score_positions(&call->panel->score) - 1);
    case PARAM_SCORE:
        return check_range(call, param, value, score_highest(&call->panel->score));
    case PARAM_CHOICE:
        if (choice_index(value, param->choices) >= 0)
            return true;
        for (int i = 0; param->choices[i]; i++)
            list_add(choices, param->choices[i]);
        return call_reject(call, name, "must be one of %s", choices);
    case PARAM_NAME:
        return is_name(value) ||
               call_reject(call, name,
                           "must be a string of 1 to %d bytes, without control characters",
                           PROTOCOL_MAX_NAME);
    case PARAM_TEXT:
        return json_is_string(value) || json_is_array(value) ||
               call_reject(call, name, "must be a string, or an array of segments");
    case PARAM_ARRAY:
        return json_is_array(value) || call_reject(call, name, "must be an array");
    case PARAM_OBJECT:
        return json_is_object(value) || call_reject(call, name, "must be an object");
    }
    return false;
}

static const struct param *find_param(const struct param *params, const char *name)
{
    for (; params && params->name; params++)
        if (strcmp(params->name, name) == 0)
            return params;
    return NULL;
}

static bool reject_unknown(struct call *call, const struct param *params, const char *name,
                           const char *complaint)
{
    char known[LIST_SIZE] = "";
    for (; params && params->name; params++)
        list_add(known, params->name);
    return call_reject(call, name, "%s; this method takes %s", complaint, *known ? known : "none");
}

bool params_check(struct call *call, const struct param *params)
{
    if (json_array_size(call->params))
        return reject_unknown(call, params, "params", "must be an object of named parameters");
    const char *name;
    json_t *value;
    json_object_foreach(call->params, name, value) {
        const struct param *param = find_param(params, name);
        if (!param)
            return reject_unknown(call, params, name, "is unknown");
        if (!check_value(call, param, value))
            return false;
    }
    for (; params && params->name; params++)
        if (params->required && !param_get(call, params->name))
            return call_reject(call, params->name, "is missing: %s", params->summary);
    return true;
}

json_t *param_get(const struct call *call, const char *name)
{
    return json_object_get(call->params, name);
}

const char *param_string(const struct call *call, const char *name)
{
    return json_string_value(param_get(call, name));
}

int param_int(const struct call *call, const char *name, int fallback)
{
    const json_t *value = param_get(call, name);
    return value ? (int)json_number_value(value) : fallback;
}

uint32_t param_ms(const struct call *call, const char *name)
{
    return (uint32_t)(1000 * json_number_value(param_get(call, name)) + 0.999);
}

bool param_bool(const struct call *call, const char *name, bool fallback)
{
    const json_t *value = param_get(call, name);
    return value ? json_is_true(value) : fallback;
}

int param_choice(const struct call *call, const char *name, const char *const *choices,
                 int fallback)
{
    const json_t *value = param_get(call, name);
    return value ? choice_index(value, choices) : fallback;
}
