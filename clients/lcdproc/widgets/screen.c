#include "clients/lcdproc/widgets/screen.h"

#include "lib/base/fatal.h"

#include <stdlib.h>
#include <string.h>

enum { DEFAULT_DURATION = 4000 / TICK_MS };

int settings_cells(const struct widget_settings *settings)
{
    return settings->text.count + settings->end_text.count;
}

void settings_free(struct widget_settings *settings)
{
    free(settings->text.at);
    free(settings->end_text.at);
}

struct lcdproc_screen *screen_new(const char *id, struct client_usage *usage, int width, int height)
{
    struct lcdproc_screen *screen = allocated(malloc(sizeof *screen));
    *screen = (struct lcdproc_screen){
        .id = allocated(strdup(id)),
        .usage = usage,
        .priority = PRIORITY_INFO,
        .cursor_x = 1,
        .cursor_y = 1,
        .width = width,
        .height = height,
        .duration = DEFAULT_DURATION,
    };
    TAILQ_INIT(&screen->widgets);
    usage->screens++;
    return screen;
}

static void free_widget(struct lcdproc_screen *screen, struct widget *widget)
{
    screen_set_widget(screen, widget, &(struct widget_settings){0});
    screen->usage->widgets--;
    free(widget->id);
    free(widget);
}

void screen_free(struct lcdproc_screen *screen)
{
    for (struct widget *widget = TAILQ_FIRST(&screen->widgets), *next; widget; widget = next) {
        next = TAILQ_NEXT(widget, link);
        free_widget(screen, widget);
    }
    screen->usage->screens--;
    free(screen->id);
    free(screen);
}

struct widget *screen_find_widget(const struct lcdproc_screen *screen, const char *id)
{
    struct widget *widget;
    TAILQ_FOREACH(widget, &screen->widgets, link)
        if (strcmp(widget->id, id) == 0)
            break;
    return widget;
}

void screen_add_widget(struct lcdproc_screen *screen, const char *id,
                       const struct widget_type *type, struct widget *frame)
{
    struct widget *widget = allocated(malloc(sizeof *widget));
    *widget = (struct widget){.id = allocated(strdup(id)), .type = type, .frame = frame};
    TAILQ_INSERT_TAIL(&screen->widgets, widget, link);
    screen->usage->widgets++;
}

void screen_set_widget(struct lcdproc_screen *screen, struct widget *widget,
                       const struct widget_settings *settings)
{
    screen->usage->cells += settings_cells(settings) - settings_cells(&widget->set);
    settings_free(&widget->set);
    widget->set = *settings;
}

void screen_delete_widget(struct lcdproc_screen *screen, struct widget *widget)
{
    struct widget *other, *next;
    TAILQ_FOREACH(other, &screen->widgets, link)
        other->is_deleted = other == widget || (other->frame && other->frame->is_deleted);
    for (other = widget; other; other = next) {
        next = TAILQ_NEXT(other, link);
        if (other->is_deleted) {
            TAILQ_REMOVE(&screen->widgets, other, link);
            free_widget(screen, other);
        }
    }
}
