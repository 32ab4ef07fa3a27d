#include "daemon/state/check.h"

#include "lib/base/controls.h"
#include "protocol/protocol.h"

#include <string.h>
#include <utf8proc.h>

bool complain(struct complaint *why, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    vsnprintf(why->text, sizeof why->text, format, args);
    va_end(args);
    return false;
}

bool check_shape(struct complaint *why, json_t *value, const char *format, ...)
{
    json_error_t error;
    va_list args;
    va_start(args, format);
    bool fits = json_vunpack_ex(value, &error, JSON_STRICT, format, args) == 0;
    va_end(args);
    return fits || complain(why, "%s", error.text);
}

bool check_between(struct complaint *why, const char *name, json_int_t value, json_int_t min,
                   json_int_t max)
{
    return (value >= min && value <= max) ||
           complain(why, "%s must be from %lld to %lld", name, (long long)min, (long long)max);
}

bool check_array(struct complaint *why, const char *name, const json_t *value, size_t most)
{
    return (json_is_array(value) && json_array_size(value) <= most) ||
           complain(why, "%s must be an array of %zu at most", name, most);
}

bool check_name(struct complaint *why, const char *name)
{
    size_t size = strlen(name);
    return (size && size <= PROTOCOL_MAX_NAME && !has_controls(name, size)) ||
           complain(why, "a name must have 1 to %d bytes, without controls", PROTOCOL_MAX_NAME);
}

bool check_character(struct complaint *why, const char *utf8, uint32_t *character)
{
    int32_t point;
    utf8proc_ssize_t used = utf8proc_iterate((const uint8_t *)utf8, -1, &point);
    *character = (uint32_t)point;
    return (used > 0 && !is_control(point) && !utf8[used]) ||
           complain(why, "\"%.20s\" must be one character, and no control", utf8);
}

bool check_choice(struct complaint *why, const char *word, const char *const *choices, int *index)
{
    for (*index = 0; choices[*index]; ++*index)
        if (strcmp(choices[*index], word) == 0)
            return true;
    return complain(why, "\"%.20s\" is unknown", word);
}
