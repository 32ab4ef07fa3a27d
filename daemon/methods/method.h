/* method.h: a method is a row in a table. Checking and rpc.discover both work from that row. */
#pragma once

#include "daemon/server/connection.h"
#include "protocol/protocol.h"

#include <stdarg.h>

struct call {
    struct connection *connection;
    struct daemon *daemon;
    const struct panel *panel;
    json_t *params;
    json_t *error; /* set by call_fail() */
};

enum param_type {
    PARAM_BOOLEAN,
    PARAM_INTEGER, /* from min to max */
    PARAM_ROW,     /* an integer up to max, which must also be on the panel */
    PARAM_NUMBER,  /* from min to max */
    PARAM_CHOICE,
    PARAM_NAME,  /* a short string without control characters */
    PARAM_TEXT,  /* the method checks the rest */
    PARAM_ARRAY, /* the method checks the rest */
};

struct param {
    const char *name, *summary;
    enum param_type type;
    bool required;
    double min, max;
    const char *const *choices; /* ends with NULL */
};

struct method {
    const char *name, *summary;
    /* Returns the result, or what call_fail() returns; then it must have changed nothing. */
    json_t *(*run)(struct call *call);
    const struct param *params; /* ends with an empty row; NULL for none */
    enum {
        RUN_DRAWING, /* at once, unless the screen to draw on has been closed */
        RUN_AT_ONCE,
        RUN_WHEN_STARTED, /* once the first attempt to open the device has ended */
        RUN_WHEN_SHOWN,   /* once the changes so far are on the glass, or the device is away */
    } timing;
    bool bulky; /* its result is far larger than its request */
};

/* One table for each family, ending with an empty row; and all of them, ending with NULL. */
extern const struct method text_methods[], figure_methods[], lcd_methods[], glyph_methods[],
    score_methods[], screen_methods[], input_methods[], display_methods[], daemon_methods[];
extern const struct method *const method_tables[];

const struct method *method_find(const json_t *name);

__attribute__((format(printf, 2, 0))) json_t *error_object(int code, const char *format,
                                                           va_list args);

/* Both return NULL. The second is an "Invalid params" that names the parameter. */
__attribute__((format(printf, 3, 4))) json_t *call_fail(struct call *call, int code,
                                                        const char *format, ...);
__attribute__((format(printf, 3, 4))) json_t *call_reject(struct call *call, const char *param,
                                                          const char *format, ...);

/* The screen that the call would draw on; NULL if that does not exist yet. */
struct screen *call_screen(const struct call *call);

/* The same, for a call that is past failing and about to change it. */
struct screen *call_draw(struct call *call);

/* Whether the screen is the caller's, or the caller is root; fails the call if not. */
bool call_may_change(struct call *call, const struct screen *screen);

/* The result of a call that put text on `canvas`. */
json_t *call_drawn(const struct call *call, const struct canvas *canvas, int clipped);

/* Whether `value` is exactly this string. JSON strings may hold NULs. */
bool string_is(const json_t *value, const char *text);

/* params.c. The getters are for parameters that have passed params_check(). */
bool is_name(const json_t *value);
bool params_check(struct call *call, const struct param *params);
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

/* param_text.c. Appends a string, or an array of strings and segments, or fails the call. */
bool param_text(struct call *call, const char *name, const json_t *value, struct text *text);

/* discover.c */
json_t *discover_document(void);
