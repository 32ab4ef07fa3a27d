#include "daemon/screens/owner.h"

bool owner_notify(const struct owner *owner, const char *method, json_t *params)
{
    char *text = json_dumps(params, JSON_COMPACT);
    bool sent = text && owner->notifier.send(owner->notifier.context, method, text);
    free(text);
    json_decref(params);
    return sent;
}

struct screen *owner_screen(const struct owner *owner)
{
    if (owner->lost_screen)
        return NULL;
    return owner->chosen ? owner->chosen : owner->account->default_screen;
}

void owner_draw_on(struct owner *owner, struct screen *screen)
{
    if (owner->chosen)
        LIST_REMOVE(owner, drawing);
    if (screen)
        LIST_INSERT_HEAD(&screen->drawing_owners, owner, drawing);
    owner->chosen = screen;
    owner->lost_screen = false;
    owner->draws_in_place = false;
}
