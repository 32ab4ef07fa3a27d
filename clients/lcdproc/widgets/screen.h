/* screen.h: a client's screen and its widgets. */
#pragma once

#include "clients/lcdproc/protocol/charset.h"

#include <stdbool.h>
#include <stdint.h>
#include <sys/queue.h>

enum { MAX_COLS = 40, MAX_ROWS = 4, CELL_WIDTH = 5, CELL_HEIGHT = 8 };
enum { TICK_MS = 125 }; /* the protocol's unit of time */

enum lcdproc_priority {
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
struct widget_settings {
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
    struct widget_settings set;
    struct area inside; /* of a frame, as last drawn */
    bool is_deleted;    /* only while screen_delete_widget() runs */
};

/* What all the screens of one client hold. */
struct client_usage {
    int screens, widgets, cells;
};

struct lcdproc_screen {
    TAILQ_ENTRY(lcdproc_screen) link;
    char *id;
    struct lcdproc_client *client;
    struct client_usage *usage;
    TAILQ_HEAD(widgets, widget) widgets; /* in the order of drawing */
    enum lcdproc_priority priority;
    enum backlight backlight;
    enum cursor cursor;
    int cursor_x, cursor_y, width, height;
    int duration;       /* of its turn, in ticks */
    uint64_t shown_ms;  /* its own clock, which runs while it is shown */
    uint64_t expiry_ms; /* on that clock; or 0 */
};

struct lcdproc_screen *screen_new(const char *id, struct client_usage *usage, int width,
                                  int height);
void screen_free(struct lcdproc_screen *screen);

struct widget *screen_find_widget(const struct lcdproc_screen *screen, const char *id);
void screen_add_widget(struct lcdproc_screen *screen, const char *id,
                       const struct widget_type *type, struct widget *frame);

/* Takes over the texts in `settings`. */
void screen_set_widget(struct lcdproc_screen *screen, struct widget *widget,
                       const struct widget_settings *settings);

/* A frame takes its widgets with it. */
void screen_delete_widget(struct lcdproc_screen *screen, struct widget *widget);

int settings_cells(const struct widget_settings *settings);
void settings_free(struct widget_settings *settings);
