/* sharing.h: the lives of screens, and their ties to owners.
 *
 * Whoever changes the stack calls sharing_commit() when done, so that the display and the owners
 * see only the outcome. */
#pragma once

#include "daemon/screens/owner.h"
#include "daemon/screens/sleep.h"

#include <event2/event.h>

enum { NAME_BUCKETS = 1024, HOLD_MS = 10000 };

LIST_HEAD(name_bucket, screen);

struct sharing_observer {
    void (*picture_changed)(void *context);
    /* A key might now go to someone else, or to nobody. */
    void (*audience_changed)(void *context);
    /* A screen that is or was in the state file has changed, other than by rotation. */
    void (*saved_changed)(void *context);
    void *context;
};

struct sharing {
    struct sharing_observer observer;
    struct accounts accounts;
    struct stack stack;
    struct sleep sleep;
    struct name_bucket by_name[NAME_BUCKETS];
    uint64_t last_id;
    struct screen *shown_top, *shown, *shown_text; /* the top, front and text at the last commit */
    uint32_t default_rotate_ms;
    struct event *rotation;
    uint64_t turn_start_ms, turn_ms; /* of the shown screen, while `rotation` is pending */
    bool needs_commit;
    int secret_owners; /* how many have `wants_secret_keys` */

    /* For resume.c. */
    LIST_HEAD(, owner) tracked_owners;
    uint64_t front_due_ms; /* until then, the owner that was in front may still come back */
    struct event *front_timeout;
    uint64_t prompt_due_ms; /* the same for a masked prompt */
    struct event *prompt_timeout;
    bool awaits_masked_prompt;
    json_t *closed_at;      /* when the last persistent screens were closed, by user and name */
    uint64_t last_restored; /* `raised` of the last screen from the state file */
};

void sharing_start(struct sharing *sharing, struct event_base *base, uint32_t default_rotate_ms,
                   const struct sharing_observer *observer);
void sharing_stop(struct sharing *sharing);
void sharing_commit(struct sharing *sharing);

/* Fits the screens to a new configuration. */
void sharing_reconfigure(struct sharing *sharing, uint32_t default_rotate_ms);

/* Turns the previous picture into what the screens show now. Returns when it will next change by
 * itself, or NEVER. A `message` that is not NULL takes the place of their text. */
uint64_t sharing_compose(struct sharing *sharing, const struct canvas *message,
                         const struct panel *panel, struct picture *picture, uint64_t now_ms);

/* Draws the greeting or the farewell, for use as a `message`. The text wraps at words and at "\n".
 */
void sharing_draw_message(struct canvas *canvas, const struct panel *panel, const char *utf8);

/* A screen on top of those of normal priority, with no owner. */
struct screen *sharing_open(struct sharing *sharing, struct account *account, const char *name);
void sharing_close(struct screen *screen);
void sharing_raise(struct screen *screen);
void sharing_lower(struct screen *screen);
void sharing_set_priority(struct screen *screen, enum priority priority);

/* What a call changes. */
enum display_part {
    PART_LCD,
    PART_SCORE,
    PART_SWITCH,  /* a mode of either display */
    PART_SETTING, /* a glyph, the cursor or the window */
};

/* Returns the screen that an owner is about to draw on. Its default screen is opened if need be,
 * and raised, but not over one that is held, nor if the owner draws in place. */
struct screen *sharing_draw(struct sharing *sharing, struct owner *owner, enum display_part part,
                            uint64_t now_ms);

/* For HOLD_MS, neither a default screen nor rotation takes this screen's place. A screen on which
 * nothing was ever drawn cannot be held. */
void sharing_hold(struct screen *screen, uint64_t now_ms);

/* Whether someone may be entering a masked answer. */
bool sharing_has_masked_prompt(const struct sharing *sharing);

/* Brings up the next screen of the front one's priority. Returns false if there is none. */
bool sharing_cycle(struct sharing *sharing);

/* Ends the shown screen's turn, or puts that off while it is held. */
void sharing_rotate(struct sharing *sharing, uint64_t now_ms);

/* 0 for never. */
void sharing_set_expiry(struct screen *screen, uint32_t after_ms);

/* A short list that holds every screen of this name, and perhaps others. */
struct name_bucket *sharing_name_bucket(struct sharing *sharing, const char *name);

void sharing_add_owner(struct sharing *sharing, struct owner *owner, uid_t uid,
                       const struct notifier *notifier);

/* Closes its screens, unless they persist. */
void sharing_remove_owner(struct sharing *sharing, struct owner *owner);

/* An owner that it had before gets screen.taken. */
void sharing_set_owner(struct screen *screen, struct owner *owner);

/* Sends the screen.shown, screen.hidden and screen.moved that the owner has yet to get. */
void sharing_send_pending_notices(struct owner *owner);

/* Says that the screen's priority, order or lifetime has changed. */
void sharing_note_move(struct screen *screen);

/* resume.c: putting screens back after a restart. */

/* All that a daemon needs to put a screen back. Its times are on the monotonic clock. */
struct screen_place {
    enum priority priority;
    bool persists, prevents_sleep;
    int64_t rotate_ms; /* -1 if it follows the configuration */
    uint64_t opened, raised, expires_ms, held_until_ms;
};

/* By `enum position`, and then NULL. */
extern const char *const position_names[];

void resume_start(struct sharing *sharing, struct event_base *base);
void resume_stop(struct sharing *sharing);

/* From now on the owner gets screen.moved and session.moved. `was` is its position on its last
 * connection. */
void resume_track(struct sharing *sharing, struct owner *owner, enum position was);

/* Says that a masked answer was being entered when the last daemon ended. */
void resume_await_masked_prompt(struct sharing *sharing);

/* Tells the tracked owners what has changed for them. */
void resume_commit(struct sharing *sharing);

/* Sends screen.moved, if that is due. Returns false if the owner is too far behind to get it. */
bool resume_send_place(struct screen *screen);

/* Reads the place in a screen.moved. Returns false if it is not one. */
bool resume_parse_place(json_t *json, struct screen_place *place);

/* Says that a screen is about to be closed on purpose, or because its time is up. */
void resume_note_closing(const struct screen *screen);

/* Whether the screen that had this place has expired or been closed since. */
bool resume_is_over(const struct sharing *sharing, const struct account *account, const char *name,
                    const struct screen_place *place);

/* Gives a newly opened screen the place. */
void resume_put_back(struct screen *screen, const struct screen_place *place);

/* Gives a resumed screen what is left of its hold. */
void resume_hold(struct screen *screen, const struct screen_place *place);

/* Moves a screen to just below another of its priority. */
void resume_put_below(struct screen *screen, const struct screen *above);

/* Puts a screen from the state file above those before it. `raised` is its saved stamp, or 0. */
void resume_order_restored(struct screen *screen, uint64_t raised);
