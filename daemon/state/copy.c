#include "daemon/state/copy.h"

#include "lib/base/clock.h"
#include "lib/base/fatal.h"

#include <string.h>

/* `from` may be NULL, for room that is not filled in. */
static void *duplicate(const void *from, size_t count, size_t size)
{
    if (!count)
        return NULL;
    void *copy = reallocarray(NULL, count, size);
    if (!copy)
        fatal("out of memory");
    return from ? memcpy(copy, from, count * size) : copy;
}

static void copy_screen(struct screen_copy *copy, const struct screen *screen, int64_t wall_lead_ms)
{
    *copy = (struct screen_copy){
        .uid = screen->account->uid,
        .priority = screen->priority,
        .raised = screen->raised,
        .rotate_ms = screen->rotate_ms,
        .expires_wall_ms = screen->expires_ms ? (int64_t)screen->expires_ms + wall_lead_ms : 0,
        .has_own_rotate = screen->has_own_rotate,
        .has_score = screen->has_score,
        .has_used_lcd = screen->has_used_lcd,
        .has_used_score = screen->has_used_score,
        .canvas = screen->canvas,
        .score = screen->score,
    };
    memcpy(copy->name, screen->name, sizeof copy->name);
    for (int row = 0; row < MAX_ROWS; row++) {
        struct text *text = &copy->canvas.marquees[row].text;
        text->cells = duplicate(text->cells, text->count, sizeof *text->cells);
        text->capacity = text->count;
    }
    size_t glyphs = (size_t)screen->canvas.glyph_count;
    copy->canvas.glyphs = duplicate(screen->canvas.glyphs, glyphs, sizeof(struct glyph));
    copy->glyph_names = duplicate(NULL, glyphs, sizeof *copy->glyph_names);
    const char *name;
    json_t *number;
    json_object_foreach(screen->glyph_numbers, name, number)
        memccpy(copy->glyph_names[json_integer_value(number)], name, '\0', PROTOCOL_MAX_NAME + 1);
}

struct state_copy state_copy_take(const struct stack *stack)
{
    int64_t wall_lead_ms = clock_wall_ms() - (int64_t)clock_now_ms();
    size_t count = 0;
    for (struct screen *screen = stack_top(stack); screen; screen = stack_below(stack, screen))
        count += screen_is_kept(screen);
    struct state_copy copy = {duplicate(NULL, count, sizeof *copy.screens)};
    for (struct screen *screen = stack_top(stack); copy.count < count;
         screen = stack_below(stack, screen))
        if (screen_is_kept(screen))
            copy_screen(&copy.screens[copy.count++], screen, wall_lead_ms);
    return copy;
}

void state_copy_free(struct state_copy *copy)
{
    for (size_t i = 0; i < copy->count; i++) {
        canvas_free(&copy->screens[i].canvas);
        free(copy->screens[i].glyph_names);
    }
    free(copy->screens);
    *copy = (struct state_copy){0};
}
