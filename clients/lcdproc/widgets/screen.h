/* screen.h: a client's screen and its widgets. */
#pragma once

#include "clients/lcdproc/widgets/cells.h"

#include <stdbool.h>
#include <stdint.h>
#include <sys/queue.h>

enum { TICK_MS = 125 }; /* the protocol's unit of time */

enum priority {
    PRIORITY_HIDDEN,
    PRIORITY_BACKGROUND,
    PRIORITY_INFO,
    PRIORITY_FOREGROUND,
    PRIORITY_ALERT,
    PRIORITY_INPUT
};
enum cursor { CURSOR_OFF, CURSOR_ON, CURSOR_UNDER, CURSOR_BLOCK };
enum backlight { BACKLIGHT_OPEN, BACKLIGHT_ON, BACKLIGHT_OFF, BACKLIGHT_BLINK, BACKLIGHT_FLASH };

/* Where widgets are drawn, in the LCD's cells counted from 1. */
struct area {
    int left, top, right, bottom; /* what can be seen of it */
    int dx, dy;                   /* what to add to a widget's coordinates */
    int width;
};

/* What widget_set gives. Each type uses some of it. */
struct settings {
    int x, y, right, bottom, width, height;
    int value; /* pixels, promille or a digit */
    int speed; /* ticks a step; if negative, steps a tick */
    char direction;
    const char32_t *icon;
    struct cells text, end_text;
};

struct widget {
    TAILQ_ENTRY(widget) link;
    char *id;
    const struct widget_type *type;
    struct widget *frame; /* which holds it and comes before it; or NULL */
    struct settings set;
    struct area inside; /* of a frame, as last drawn */
    bool is_doomed;
};

/* What all the screens of one client hold. */
struct usage {
    int screens, widgets, cells;
};

struct screen {
    TAILQ_ENTRY(screen) link;
    char *id;
    struct client *client;
    struct usage *usage;
    TAILQ_HEAD(widgets, widget) widgets; /* in the order of drawing */
    enum priority priority;
    enum backlight backlight;
    enum cursor cursor;
    int cursor_x, cursor_y, width, height;
    int duration;       /* of its turn, in ticks */
    uint64_t shown_ms;  /* its own clock, which runs while it is on the glass */
    uint64_t expiry_ms; /* on that clock; or 0 */
};

struct screen *screen_new(const char *id, struct usage *usage, int width, int height);
void screen_free(struct screen *screen);

struct widget *screen_find_widget(const struct screen *screen, const char *id);
void screen_add_widget(struct screen *screen, const char *id, const struct widget_type *type,
                       struct widget *frame);

/* Takes over the texts in `settings`. */
void screen_set_widget(struct screen *screen, struct widget *widget,
                       const struct settings *settings);

/* A frame takes its widgets with it. */
void screen_delete_widget(struct screen *screen, struct widget *widget);

int settings_cells(const struct settings *settings);
void settings_free(struct settings *settings);
