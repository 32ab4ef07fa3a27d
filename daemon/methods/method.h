/* method.h: a method is a row in a table. Checking and rpc.discover both work from that row. */
#pragma once

#include "daemon/methods/params.h"

struct method {
    const char *name, *summary;
    /* Returns the result, an object. If it fails the call, it returns NULL and changes nothing. */
    json_t *(*run)(struct call *call);
    const struct param *params; /* ends with an empty row; NULL for none */
    enum {
        RUN_DRAWING, /* at once, unless the screen to draw on has been closed */
        RUN_AT_ONCE,
        RUN_AT_ONCE_REPLY_WHEN_STARTED,
        RUN_WHEN_STARTED, /* once the first attempt to open the device has ended */
        RUN_WHEN_SHOWN,   /* once the changes so far are on the displays, or the device is away */
    } timing;
    bool bulky;                             /* its result is far larger than its request */
    void (*begin)(struct service *service); /* starts what the method waits for; optional */
};

/* A family is a file of this folder, with a table that ends with an empty row. */
extern const struct method text_methods[], figure_methods[], lcd_methods[], glyph_methods[],
    score_methods[], screen_methods[], draw_methods[], input_methods[], display_methods[],
    daemon_methods[];

/* NULL if there is no method of that name. */
const struct method *method_find(const json_t *name);

/* Whether a method's result is a string of JSON text, which goes into the reply as it is. */
bool result_is_printed(const json_t *result);

/* Fails the call unless its parameters are valid, and it has a screen if the method draws. */
bool method_check(struct call *call, const struct method *method);
