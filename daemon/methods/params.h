/* params.h: a method's parameters are rows in a table, and calls are checked against it. */
#pragma once

#include "daemon/methods/call.h"

/* A double holds every integer up to this. */
#define MAX_WHOLE 1e15

enum param_type {
    PARAM_BOOLEAN,
    PARAM_INTEGER, /* from min to max */
    PARAM_ROW,     /* an integer up to max, which must also be on the panel */
    PARAM_DIGIT,   /* the same on the score display */
    PARAM_SCORE,   /* an integer from min to max, of no more digits than the display takes */
    PARAM_NUMBER,  /* from min to max */
    PARAM_CHOICE,
    PARAM_NAME,   /* a short string without control characters */
    PARAM_TEXT,   /* the method checks the rest */
    PARAM_ARRAY,  /* the method checks the rest */
    PARAM_OBJECT, /* the method checks the rest */
};

struct param {
    const char *name, *summary;
    enum param_type type;
    bool required;
    double min, max;
    const char *const *choices; /* ends with NULL */
};

/* Whether `value` is exactly this string. JSON strings may hold NULs. */
bool string_is(const json_t *value, const char *text);
bool is_name(const json_t *value);

/* An integer as JSON Schema has it: 1.0 is one too. */
bool is_whole(const json_t *value);

/* Fails the call unless its parameters fit `params`, which may be NULL. */
bool params_check(struct call *call, const struct param *params);

/* The getters are for parameters that have passed params_check(). */
json_t *param_get(const struct call *call, const char *name);
const char *param_string(const struct call *call, const char *name);
int param_int(const struct call *call, const char *name, int fallback);
/* Seconds in the call, milliseconds here. */
uint32_t param_ms(const struct call *call, const char *name);
bool param_bool(const struct call *call, const char *name, bool fallback);
int param_choice(const struct call *call, const char *name, const char *const *choices,
                 int fallback);

/* In the order of `enum align`. */
extern const char *const alignments[];
