#include "daemon/screens/screen.h"

#include "lib/base/fatal.h"

#include <event2/event.h>
#include <stdio.h>

const char *const priority_names[] = {"background", "normal", "foreground", "alert", NULL};

struct account *accounts_get(struct accounts *accounts, uid_t uid)
{
    struct account *account;
    LIST_FOREACH(account, accounts, link)
        if (account->uid == uid)
            return account;
    account = allocated(calloc(1, sizeof *account));
    account->uid = uid;
    LIST_INSERT_HEAD(accounts, account, link);
    return account;
}

void account_release(struct account *account)
{
    if (account->owners || account->screens)
        return;
    LIST_REMOVE(account, link);
    free(account);
}

struct screen *screen_new(struct account *account, const char *name)
{
    struct screen *screen = allocated(calloc(1, sizeof *screen));
    snprintf(screen->name, sizeof screen->name, "%s", name);
    screen->account = account;
    canvas_init(&screen->canvas);
    score_init(&screen->score);
    return screen;
}

static void count_as(struct screen *screen, struct usage usage)
{
    struct usage *sum = &screen->account->counted;
    sum->glyphs = sum->glyphs - screen->counted.glyphs + usage.glyphs;
    sum->marquee_cells = sum->marquee_cells - screen->counted.marquee_cells + usage.marquee_cells;
    screen->counted = usage;
}

struct usage screens_usage(struct account *account)
{
    struct screen *screen = account->last_drawn;
    if (screen) {
        struct usage usage = {json_object_size(screen->glyph_numbers)};
        for (int row = 0; row < MAX_ROWS; row++)
            usage.marquee_cells += screen->canvas.marquees[row].text.count;
        count_as(screen, usage);
    }
    return account->counted;
}

void screen_begin_drawing(struct screen *screen)
{
    if (screen->account->last_drawn != screen)
        screens_usage(screen->account);
    screen->account->last_drawn = screen;
    canvas_begin_drawing(&screen->canvas);
}

void screen_free(struct screen *screen)
{
    count_as(screen, (struct usage){0});
    if (screen->account->last_drawn == screen)
        screen->account->last_drawn = NULL;
    if (screen->expiry)
        event_free(screen->expiry);
    canvas_free(&screen->canvas);
    json_decref(screen->glyph_numbers);
    json_decref(screen->list_entry.json);
    free(screen);
}

struct screen *screen_copy_for_trial(const struct screen *screen, struct usage usage)
{
    struct account *account = allocated(calloc(1, sizeof *account));
    struct screen *trial = screen_new(account, "");
    if (screen) {
        canvas_copy(&trial->canvas, &screen->canvas);
        trial->glyph_numbers = json_copy(screen->glyph_numbers);
        trial->score = screen->score;
        trial->has_score = screen->has_score;
        trial->switches = screen->switches;
    }
    account->last_drawn = trial;
    screens_usage(account); /* counts what the copy holds, which `usage` includes already */
    account->counted = usage;
    return trial;
}

void screen_free_trial(struct screen *trial)
{
    struct account *account = trial->account;
    screen_free(trial);
    free(account);
}

int screen_glyph(const struct screen *screen, const char *name)
{
    const json_t *number = screen ? json_object_get(screen->glyph_numbers, name) : NULL;
    return number ? (int)json_integer_value(number) : -1;
}

void screen_set_glyph(struct screen *screen, const char *name, const struct glyph *glyph)
{
    int number = screen_glyph(screen, name);
    if (number >= 0) {
        screen->canvas.glyphs[number] = *glyph;
        return;
    }
    if (!screen->glyph_numbers)
        screen->glyph_numbers = json_object();
    json_object_set_new(screen->glyph_numbers, name,
                        json_integer(canvas_add_glyph(&screen->canvas, glyph)));
}

/* The table of names is made anew, because Jansson's never shrink. */
static void pack_glyphs(struct screen *screen)
{
    int *new_numbers = canvas_pack_glyphs(&screen->canvas);
    json_t *old = screen->glyph_numbers, *number;
    const char *name;
    screen->glyph_numbers = json_object();
    json_object_foreach(old, name, number)
        json_object_set_new(screen->glyph_numbers, name,
                            json_integer(new_numbers[json_integer_value(number)]));
    json_decref(old);
    free(new_numbers);
}

/* Deleted glyphs count against no limit, so they must never hold more room than the others. */
void screen_delete_glyph(struct screen *screen, const char *name)
{
    canvas_remove_glyph(&screen->canvas, screen_glyph(screen, name));
    json_object_del(screen->glyph_numbers, name);
    if (2 * json_object_size(screen->glyph_numbers) < (size_t)screen->canvas.glyph_count)
        pack_glyphs(screen);
}
