/* screen.h: a whole virtual display, as one client sees it, and the account of its user. */
#pragma once

#include "lib/picture/canvas.h"
#include "lib/picture/score.h"
#include "protocol/protocol.h"

#include <jansson.h>
#include <sys/queue.h>
#include <sys/types.h>

#define DEFAULT_SCREEN "default"

/* One user's limits. The default screen does not count. */
enum {
    ACCOUNT_MAX_SCREENS = 2048,
    ACCOUNT_MAX_GLYPHS = 16384,
    ACCOUNT_MAX_MARQUEE_CELLS = 256 * 1024,
};

struct usage {
    size_t glyphs, marquee_cells;
};

/* What one user has open. */
struct account {
    uid_t uid;
    int owners, screens;
    struct screen *default_screen; /* or NULL */
    struct usage counted;          /* the sum of its screens' */
    struct screen *last_drawn;     /* the only one whose count may be out of date; or NULL */
    LIST_ENTRY(account) link;
};

LIST_HEAD(accounts, account);

/* Finds the account, or adds one. */
struct account *accounts_get(struct accounts *accounts, uid_t uid);

/* Frees the account if it has no owner and no screen left. */
void account_release(struct account *account);

enum priority {
    PRIORITY_BACKGROUND,
    PRIORITY_NORMAL,
    PRIORITY_FOREGROUND,
    PRIORITY_ALERT,
    PRIORITIES
};

/* By `enum priority`, and then NULL. */
extern const char *const priority_names[];

/* What a screen's owner has heard of it. */
enum notice { NOTICE_NONE, NOTICE_SHOWN, NOTICE_HIDDEN };

/* The switches that a screen has set. They apply to what shows through it. */
struct switches {
    bool lcd, backlight; /* the values are in its canvas */
    bool score;          /* it has a score mode, but no digits */
};

/* The screen's entry in the last screen.list, and the values in it that can change. */
struct list_entry {
    json_t *json; /* NULL until the screen is listed */
    enum priority priority;
    bool persists, is_visible;
    pid_t pid;
};

struct screen {
    char name[PROTOCOL_MAX_NAME + 1];
    uint64_t id;
    struct account *account;
    bool persists;
    bool prevents_sleep; /* while it is an alert */
    bool was_saved;      /* screen_is_saved() at its last change */
    struct usage counted;
    struct list_entry list_entry;
    LIST_ENTRY(screen) name_link;

    struct canvas canvas;
    json_t *glyph_numbers; /* by name; NULL until there is one */
    struct score score;
    bool has_score;
    bool has_used_lcd, has_used_score; /* it has drawn there, or cleared it */
    bool has_settings;                 /* it has had a switch or a setting, which draw nothing */
    struct switches switches;

    /* Its place in the stack. */
    enum priority priority;
    uint64_t raised;                /* when, in microseconds on the monotonic clock */
    uint64_t raised_on_request;     /* the same, but rotation does not change it */
    uint64_t raised_before_drawing; /* `raised` before mere drawing raised it; else 0 */
    uint64_t held_until_ms;         /* someone is using it, so it keeps its place */
    bool had_saved_stamp;           /* `raised` came from the state file */
    uint32_t rotate_ms;
    bool has_own_rotate; /* else `rotate_ms` follows the configuration */
    TAILQ_ENTRY(screen) level;
    LIST_ENTRY(screen) id_bucket;

    /* Its ties to owners. */
    struct sharing *sharing;
    struct owner *owner; /* gets its notifications and keys; may be NULL if it persists */
    uint64_t opened;     /* when an owner last opened it, on the clock of `raised`; 0 if none has */
    enum notice last_notice;
    bool has_moved; /* its owner has yet to hear of its new place */
    LIST_ENTRY(screen) owned;
    LIST_HEAD(, owner) drawing_owners;
    struct event *expiry; /* or NULL */
    uint64_t expires_ms;  /* 0 for never */
};

struct screen *screen_new(struct account *account, const char *name);
void screen_free(struct screen *screen);

/* A copy of a screen's picture, to try drawing on; `screen` is NULL for a blank one. The copy is in
 * no stack. It has an account of its own, which starts with the user's `usage`. */
struct screen *screen_copy_for_trial(const struct screen *screen, struct usage usage);
void screen_free_trial(struct screen *trial);

/* Whether it goes into the state file. */
static inline bool screen_is_saved(const struct screen *screen)
{
    return screen->persists && screen->priority != PRIORITY_ALERT;
}

/* A screen covers only what it has drawn, and a visible cursor counts as drawn. A screen that is
 * still as it was opened covers the LCD too, because its program is about to draw. */
static inline bool screen_covers_lcd(const struct screen *screen)
{
    if (screen->has_used_lcd || screen->canvas.mode.underline || screen->canvas.mode.blink)
        return true;
    return !screen->has_used_score && !screen->has_settings;
}

static inline bool screen_has_only_switches(const struct screen *screen)
{
    return !screen_covers_lcd(screen) && !screen->has_used_score;
}

/* Says that its glyphs or marquees are about to change. */
void screen_begin_drawing(struct screen *screen);

/* What a user's screens hold. */
struct usage screens_usage(struct account *account);

/* The number of a glyph on the screen's canvas, or -1. `screen` may be NULL. */
int screen_glyph(const struct screen *screen, const char *name);

/* Defines a glyph, or changes it. */
void screen_set_glyph(struct screen *screen, const char *name, const struct glyph *glyph);
void screen_delete_glyph(struct screen *screen, const char *name);
