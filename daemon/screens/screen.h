/* screen.h: a whole virtual display, as one client sees it. */
#pragma once

#include "daemon/screens/account.h"
#include "lib/picture/canvas.h"
#include "lib/picture/score.h"
#include "protocol/protocol.h"

#include <jansson.h>
#include <sys/queue.h>

#define DEFAULT_SCREEN "default"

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

/* A screen's entry in the list of screens, and the state that it was made from. */
struct listing {
    char *text; /* NULL until it is listed */
    enum priority priority;
    bool persists, visible;
};

struct screen {
    char name[PROTOCOL_MAX_NAME + 1];
    uint64_t id;
    struct account *account;
    bool persists;
    bool was_kept; /* for the state file, when it last changed */
    struct usage counted;
    LIST_ENTRY(screen) namesake;
    struct listing listing;

    struct canvas canvas;
    json_t *glyph_numbers; /* by name; NULL until there is one */
    struct score score;
    bool has_score;
    bool has_used_lcd, has_used_score; /* ever */

    /* Its place in the stack. */
    enum priority priority;
    uint64_t raised;        /* larger is later */
    uint64_t held_until_ms; /* someone is using it, so it keeps its place */
    uint32_t rotate_ms;
    bool has_own_rotate; /* else `rotate_ms` follows the configuration */
    TAILQ_ENTRY(screen) level;
    LIST_ENTRY(screen) id_bucket;

    /* Its ties to owners. */
    struct sharing *sharing;
    struct owner *owner; /* gets its notifications and keys; may be NULL if it persists */
    enum notice last_notice;
    LIST_ENTRY(screen) owned;
    LIST_HEAD(, owner) drawers;
    struct event *expiry; /* or NULL */
    uint64_t expires_ms;  /* 0 for never */
};

struct screen *screen_new(struct account *account, const char *name);
void screen_free(struct screen *screen);

/* Whether it outlives the daemon. */
static inline bool screen_is_kept(const struct screen *screen)
{
    return screen->persists && screen->priority != PRIORITY_ALERT;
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
