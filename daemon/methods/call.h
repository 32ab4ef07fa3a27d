/* call.h: one call of a method, and the ways in which it fails. */
#pragma once

#include "daemon/methods/client.h"
#include "daemon/screens/rules.h"

#include <stdarg.h>

struct call {
    struct client *client;
    struct service *service;
    const struct panel *panel;
    json_t *params;
    json_t *error;        /* set by call_fail() */
    struct screen *trial; /* a copy to draw on instead of the screen, for screen.draw; or NULL */
};

/* `params` is borrowed, and may be NULL. */
struct call call_new(struct client *client, json_t *params);

__attribute__((format(printf, 2, 0))) json_t *error_object(int code, const char *format,
                                                           va_list args);

/* Both return NULL. The second is an "Invalid params" that names the parameter. */
__attribute__((format(printf, 3, 4))) json_t *call_fail(struct call *call, int code,
                                                        const char *format, ...);
__attribute__((format(printf, 3, 4))) json_t *call_reject(struct call *call, const char *param,
                                                          const char *format, ...);

/* The screen that the call would draw on; NULL if that does not exist yet. */
struct screen *call_screen(const struct call *call);

/* Returns the screen to draw on, and opens it if need be. The call must not fail after this. */
struct screen *call_draw(struct call *call);

/* The same for a change of any part. */
struct screen *call_change(struct call *call, enum display_part part);

/* The room left to the user whose screen the call would draw on. Root may draw on anyone's. */
struct room call_room(const struct call *call);

/* Whether the screen is the caller's, or the caller is root; fails the call if not. */
bool call_may_change(struct call *call, const struct screen *screen);

/* The result of a call that put text on `canvas`. */
json_t *call_drawn(const struct call *call, const struct canvas *canvas, int clipped);
