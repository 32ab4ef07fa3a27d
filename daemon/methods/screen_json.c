#include "daemon/methods/screen_json.h"

#include "daemon/screens/sharing.h"
#include "lib/base/fatal.h"

#include <string.h>

json_t *screen_json(const struct screen *screen)
{
    return json_pack("{sI ss sI ss sb sb}", "id", (json_int_t)screen->id, "name", screen->name,
                     "uid", (json_int_t)screen->account->uid, "priority",
                     priority_names[screen->priority], "persist", screen->persists, "visible",
                     stack_is_visible(&screen->sharing->stack, screen));
}

/* Building and printing an object costs a hundred times more than copying its text. So the text is
 * kept, together with all in it that can change. */
static const char *listing_of(struct screen *screen, bool visible)
{
    struct listing *kept = &screen->listing;
    if (!kept->text || kept->priority != screen->priority || kept->persists != screen->persists ||
        kept->visible != visible) {
        json_t *description = screen_json(screen);
        free(kept->text);
        *kept = (struct listing){json_dumps(description, JSON_COMPACT), screen->priority,
                                 screen->persists, visible};
        json_decref(description);
        if (!kept->text)
            fatal("out of memory");
    }
    return kept->text;
}

json_t *screen_json_list(const struct stack *stack)
{
    static const char head[] = "{\"screens\":[", tail[] = "]}";
    struct screen *top = stack_top(stack), *lcd = stack_text(stack);
    size_t room = sizeof head + sizeof tail;
    for (struct screen *screen = top; screen; screen = stack_below(stack, screen))
        room += strlen(",") + strlen(listing_of(screen, screen == top || screen == lcd));
    char *text = malloc(room);
    if (!text)
        fatal("out of memory");
    char *end = stpcpy(text, head);
    for (struct screen *screen = top; screen; screen = stack_below(stack, screen))
        end = stpcpy(stpcpy(end, screen == top ? "" : ","), screen->listing.text);
    end = stpcpy(end, tail);
    json_t *list = json_stringn_nocheck(text, (size_t)(end - text));
    free(text);
    return list;
}
