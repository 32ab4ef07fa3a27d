#include "lib/client/session.h"

#include "lib/base/clock.h"
#include "lib/base/json_fields.h"
#include "protocol/protocol.h"

#include <string.h>

#define DEFAULT_SCREEN "default"
#define UNUSED_ID 1e15 /* the highest that the protocol allows */

/* A row of `screens` has "id", "name", "priority" and "persist" as the daemon last described them,
 * and "rotate" and "expires_ms", on the monotonic clock, if they were asked for. These serve
 * to open a screen again if the daemon was too old to send its place. */

bool session_init(struct session *session)
{
    *session = (struct session){
        .screens = json_object(),
        .subscriptions = json_object(),
        .current = json_string(DEFAULT_SCREEN),
        .places = json_object(),
        .closings = json_array(),
    };
    return session->screens && session->subscriptions && session->current && session->places &&
           session->closings;
}

void session_free(struct session *session)
{
    json_decref(session->screens);
    json_decref(session->subscriptions);
    json_decref(session->current);
    json_decref(session->places);
    json_decref(session->tracking);
    json_decref(session->closings);
}

static bool calls(const json_t *request, const char *method)
{
    return strcmp(string_at(request, "method"), method) == 0;
}

static double id_of(const json_t *screen)
{
    return json_number_value(json_object_get(screen, "id"));
}

static json_t *row_named(const struct session *session, const json_t *screen)
{
    return json_object_get(session->screens, string_at(screen, "name"));
}

/* The name by which the next connection finds the screen that `params` mean, or NULL. */
static json_t *name_of_target(const struct session *session, const json_t *params)
{
    json_t *name = json_object_get(params, "name"), *row = row_named(session, params);
    if (!id_of(params))
        return name ? name : session->current;
    if (name)
        return !row || id_of(row) == id_of(params) ? name : NULL;
    const char *key;
    json_object_foreach(session->screens, key, row) {
        if (id_of(row) == id_of(params))
            return json_object_get(row, "name");
    }
    return NULL;
}

static void draw_on(struct session *session, json_t *name)
{
    json_incref(name);
    json_decref(session->current);
    session->current = name;
}

/* The default screen comes back when it is drawn on, so it is never lost. */
static void forget(struct session *session, json_t *name)
{
    if (!json_is_string(name))
        return;
    json_incref(name);
    if (json_equal(name, session->current) && strcmp(json_string_value(name), DEFAULT_SCREEN) != 0)
        draw_on(session, NULL);
    json_object_del(session->screens, json_string_value(name));
    json_decref(name);
}

static void note_settings(json_t *row, const json_t *params, json_t *described)
{
    json_t *rotate = json_object_get(params, "rotate"), *expire = json_object_get(params, "expire");
    json_object_update(row, described);
    if (json_is_number(rotate))
        json_object_set(row, "rotate", rotate);
    if (json_number_value(expire) > 0)
        json_object_set_new(row, "expires_ms",
                            json_real((double)clock_now_ms() + 1000 * json_number_value(expire)));
    else if (json_is_number(expire))
        json_object_del(row, "expires_ms");
}

/* Jansson keeps an object's members in the order of their insertion. */
static void move_to_end(struct session *session, json_t *row)
{
    json_incref(row);
    json_object_del(session->screens, string_at(row, "name"));
    json_object_set_new(session->screens, string_at(row, "name"), row);
}

static void note_success(struct session *session, const json_t *request, json_t *result)
{
    json_t *params = json_object_get(request, "params"), *row = row_named(session, result);
    bool is_ours = row && id_of(row) == id_of(result);
    if (calls(request, "screen.open")) {
        row = is_ours ? json_incref(row) : json_object();
        note_settings(row, params, result);
        move_to_end(session, row);
        draw_on(session, json_object_get(row, "name"));
        json_decref(row);
    } else if (calls(request, "screen.set") && is_ours) {
        note_settings(row, params, result);
    } else if (calls(request, "screen.raise") && is_ours) {
        move_to_end(session, row);
    } else if (calls(request, "screen.switch")) {
        draw_on(session, name_of_target(session, params));
    } else if (calls(request, "screen.close")) {
        forget(session, name_of_target(session, params));
    } else if (calls(request, "display.watch") || calls(request, "display.listen") ||
               calls(request, "input.listen") || calls(request, "input.grab")) {
        json_object_set(session->subscriptions, string_at(request, "method"), params);
    }
}

void session_note_reply(struct session *session, const json_t *request, const json_t *reply)
{
    json_t *result = json_object_get(reply, "result");
    int code = integer_at(json_object_get(reply, "error"), "code");
    if (result)
        note_success(session, request, result);
    else if (calls(request, "screen.switch") &&
             (code == RPC_NO_SUCH_SCREEN || code == RPC_FORBIDDEN))
        draw_on(session, NULL);
}

static void forget_unless_reopened(struct session *session, const json_t *screen)
{
    const json_t *row = row_named(session, screen);
    if (!id_of(row) || id_of(row) == id_of(screen))
        forget(session, json_object_get(screen, "name"));
}

/* A notification overtakes the reply to the frame that opened its screen, so a closing is applied
 * again after that. A screen that was taken over can still be drawn on. */
bool session_note_notification(struct session *session, const json_t *message)
{
    json_t *screen = json_object_get(message, "params");
    const char *name = string_at(screen, "name");
    if (calls(message, "screen.moved")) {
        json_object_set(session->places, name, json_object_get(screen, "place"));
        return false;
    }
    if (calls(message, "session.moved")) {
        json_decref(session->tracking);
        session->tracking = json_pack("{sO* sO*}", "was", json_object_get(screen, "position"),
                                      "secret", json_object_get(screen, "secret"));
        return false;
    }
    if (calls(message, "screen.closed")) {
        json_object_del(session->places, name);
        json_array_append(session->closings, screen);
        forget_unless_reopened(session, screen);
    } else if (calls(message, "screen.taken")) {
        json_object_del(session->places, name);
        json_object_del(session->screens, name);
    }
    return true;
}

json_t *session_notification(const char *method, const char *name)
{
    return json_pack("{ss s{ss}}", "method", method, "params", "name", name);
}

static bool opens_or_grabs(const json_t *request)
{
    return calls(request, "screen.open") || calls(request, "input.grab");
}

bool session_needs_tracking(const json_t *request)
{
    for (size_t i = 0; i < json_array_size(request); i++)
        if (opens_or_grabs(json_array_get(request, i)))
            return true;
    return opens_or_grabs(request);
}

void session_end_exchange(struct session *session)
{
    for (size_t i = 0; i < json_array_size(session->closings); i++)
        forget_unless_reopened(session, json_array_get(session->closings, i));
    json_array_clear(session->closings);
}

/* Takes the reference to `params`. */
static void add_request(json_t *requests, const char *method, json_t *params)
{
    json_array_append_new(
        requests, json_pack("{ss ss so}", "jsonrpc", "2.0", "method", method, "params", params));
}

/* NULL if the screen's time is up. */
static json_t *params_to_reopen(const json_t *row)
{
    const json_t *expires_ms = json_object_get(row, "expires_ms");
    double left_ms = json_number_value(expires_ms) - (double)clock_now_ms();
    if (expires_ms && left_ms < 1)
        return NULL;
    return json_pack("{sO sO* sO* sO* so*}", "name", json_object_get(row, "name"), "priority",
                     json_object_get(row, "priority"), "persist", json_object_get(row, "persist"),
                     "rotate", json_object_get(row, "rotate"), "expire",
                     expires_ms ? json_real(left_ms / 1000) : NULL);
}

json_t *session_requests(struct session *session, json_t *expired)
{
    json_t *requests = json_array(), *value;
    const char *key;
    json_object_foreach(session->screens, key, value) {
        json_t *place = json_object_get(session->places, key);
        json_t *params = place ? NULL : params_to_reopen(value);
        json_object_del(value, "id");
        if (place)
            add_request(requests, "screen.resume",
                        json_pack("{ss sO}", "name", key, "place", place));
        else if (params)
            add_request(requests, "screen.open", params);
        else
            json_array_append(expired, json_object_get(value, "name"));
    }
    for (size_t i = 0; i < json_array_size(expired); i++)
        forget(session, json_array_get(expired, i));
    /* After a switch that fails, drawing fails, as it did on the last connection. */
    add_request(requests, "screen.switch",
                session->current ? json_pack("{sO}", "name", session->current)
                                 : json_pack("{sI}", "id", (json_int_t)UNUSED_ID));
    /* After the screens and before any listening, so that no key goes astray meanwhile. */
    if (session->tracking)
        add_request(requests, "session.track", json_incref(session->tracking));
    else if (json_object_size(session->screens))
        add_request(requests, "session.track", json_object());
    json_object_foreach(session->subscriptions, key, value) {
        add_request(requests, key, json_incref(value));
    }
    return requests;
}

json_t *session_note_restored(struct session *session, const json_t *request, const json_t *reply)
{
    json_t *params = json_object_get(request, "params"), *result = json_object_get(reply, "result");
    if (!calls(request, "screen.open") && !calls(request, "screen.resume"))
        return NULL;
    json_object_update(row_named(session, params), result);
    if (result)
        return NULL;
    bool is_taken = integer_at(json_object_get(reply, "error"), "code") == RPC_FORBIDDEN;
    return session_notification(is_taken ? "screen.taken" : "screen.closed",
                                string_at(params, "name"));
}
