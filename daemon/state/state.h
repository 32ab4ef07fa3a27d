/* state.h: the reader and the writer of the state file. docs/state.md describes the format. Every
 * later daemon must be able to open what this one writes. */
#pragma once

#include "daemon/screens/sharing.h"

enum { STATE_FORMAT = 2 };

/* In the order of `enum score_mode`. */
static const char *const state_score_modes[] = {"on", "off", "blink", "spin", NULL};

/* The screens are copied, so that another thread can save them. */
struct screen_copy {
    char name[PROTOCOL_MAX_NAME + 1];
    uid_t uid;
    enum priority priority;
    uint64_t raised, raised_on_request;
    bool needs_stamp; /* `raised_on_request` must be saved */
    uint32_t rotate_ms;
    int64_t expires_wall_ms; /* 0 for never */
    bool has_own_rotate, has_score, has_used_lcd, has_used_score, has_settings;
    struct switches switches;
    struct canvas canvas;
    char **glyph_names; /* by number */
    struct score score;
};

struct state_copy {
    struct screen_copy *screens;
    size_t count;
    bool has_expiry; /* on any screen */
    bool is_sleep_requested;
    int brightness_percent;
};

struct state_copy state_copy_take(const struct sharing *sharing);
void state_copy_free(struct state_copy *copy);

/* Whether the copy holds nothing that a daemon without a state file would not have. */
bool state_copy_is_empty(const struct state_copy *copy);

/* Returns the text for the caller to free, or NULL if memory ran out. It touches
 * nothing but the copy, so any thread may call it. */
char *state_print(const struct state_copy *copy, size_t *size);

/* What is wrong with a file. The text continues from the file's name, as in "is damaged: ...". */
struct complaint {
    char text[300];
};

/* Returns false. */
__attribute__((format(printf, 2, 3))) bool complain(struct complaint *why, const char *format, ...);

/* Opens the screens that have not expired, in a `sharing` that has none yet. If anything in the
 * file is wrong, it opens no screen. Expiry is judged as if the wall clock were `clock_behind_ms`
 * later. */
bool state_read(struct complaint *why, FILE *file, struct sharing *sharing,
                int64_t clock_behind_ms);

/* The same for one entry of "screens". A screen with a wrong value may be left half drawn. */
bool state_parse_screen(struct complaint *why, json_t *entry, struct sharing *sharing,
                        int64_t clock_behind_ms);
