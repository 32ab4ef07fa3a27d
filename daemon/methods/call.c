#include "daemon/methods/call.h"

#include "lib/base/clock.h"
#include "lib/picture/compose.h"

#include <stdio.h>

struct call call_new(struct client *client, json_t *params)
{
    return (struct call){client, client->service, &client->service->config.wiring.panel, params};
}

/* A message may quote a client's text, cut anywhere. */
json_t *error_object(int code, const char *format, va_list args)
{
    char text[600];
    vsnprintf(text, sizeof text, format, args);
    json_t *message = json_string(text);
    if (!message) {
        for (char *c = text; *c; c++)
            if (*c & 0x80)
                *c = '?';
        message = json_string(text);
    }
    return json_pack("{si so}", "code", code, "message", message);
}

json_t *call_fail(struct call *call, int code, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    call->error = error_object(code, format, args);
    va_end(args);
    return NULL;
}

json_t *call_reject(struct call *call, const char *param, const char *format, ...)
{
    char complaint[400];
    va_list args;
    va_start(args, format);
    vsnprintf(complaint, sizeof complaint, format, args);
    va_end(args);
    call_fail(call, RPC_INVALID_PARAMS, "Invalid params: \"%.64s\" %s", param, complaint);
    json_object_set_new(call->error, "data", json_pack("{ss}", "param", param));
    return NULL;
}

struct screen *call_screen(const struct call *call)
{
    return call->trial ? call->trial : owner_screen(&call->client->owner);
}

struct screen *call_change(struct call *call, enum display_part part)
{
    if (call->trial)
        return call->trial;
    struct service *service = call->service;
    struct stack *stack = &service->sharing.stack;
    struct screen *screen =
        sharing_draw(&service->sharing, &call->client->owner, part, clock_now_ms());
    bool shows_score =
        screen->has_score && (screen == stack_scorer(stack) || screen == stack_digits(stack));
    if (shows_score || stack_is_visible(stack, screen))
        display_touch(&service->display);
    return screen;
}

struct screen *call_draw(struct call *call)
{
    return call_change(call, PART_LCD);
}

struct room call_room(const struct call *call)
{
    const struct screen *screen = call_screen(call);
    return account_room(screen ? screen->account : call->client->owner.account);
}

bool call_may_change(struct call *call, const struct screen *screen)
{
    const struct account *account = call->client->owner.account;
    if (screen->account == account || account->uid == 0)
        return true;
    return call_fail(call, RPC_FORBIDDEN,
                     "the screen \"%s\" belongs to uid %u; only that user and root may use it",
                     screen->name, screen->account->uid);
}

json_t *call_drawn(const struct call *call, const struct canvas *canvas, int clipped)
{
    struct picture scratch = {0};
    struct composition composition = compose_lcd(&scratch, canvas, call->panel, clock_now_ms());
    json_t *result = json_object();
    json_object_set_new_nocheck(result, "clipped", json_integer(clipped));
    json_object_set_new_nocheck(result, "degraded", json_integer(composition.degraded));
    if (composition.degraded)
        json_object_set_new(result, "degraded_drawn", json_integer(composition.degraded_drawn));
    return result;
}
