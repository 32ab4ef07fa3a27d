/* json_fields.h: members of a JSON object, where a missing one may read as "" or 0. */
#pragma once

#include <jansson.h>

static inline const char *string_at(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

static inline int integer_at(const json_t *object, const char *key)
{
    return (int)json_integer_value(json_object_get(object, key));
}
