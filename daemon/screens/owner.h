/* owner.h: a client, as far as screens know one.
 *
 * An owner has the screens that it opened, and draws on one screen, which need not be among them.
 */
#pragma once

#include "daemon/screens/screen.h"

/* The way to a client. `params` is JSON text. False, and nothing is sent, if the client is too far
 * behind with its reading. */
struct notifier {
    bool (*send)(void *context, const char *method, const char *params);
    void *context;
};

/* Where an owner stands in the line for keys. See resume.c. */
enum position { POSITION_ALONE, POSITION_FRONT, POSITION_BEHIND, POSITION_UNKNOWN };

struct owner {
    struct notifier notifier;
    struct account *account;
    pid_t pid; /* of the process that connected; 0 if unknown */
    LIST_HEAD(, screen) screens;
    bool has_pending_notices; /* it has yet to hear that some were shown, hidden or moved */
    bool wants_keys;
    bool wants_secret_keys; /* for a masked answer */

    struct screen *chosen; /* the screen that it draws on; NULL for its account's default */
    bool lost_screen;      /* that one was closed or not to be had, and drawing is an error */
    bool draws_in_place;   /* its drawing does not raise a default screen */
    LIST_ENTRY(owner) drawing;

    bool is_tracked;        /* it is told what it needs to resume after a restart */
    bool awaits_front;      /* it gets no keys yet, because an owner in front of it is not back */
    enum position position; /* as it last heard */
    bool heard_of_secret;   /* the last session.moved said that a masked prompt is open */
    LIST_ENTRY(owner) tracked;
};

/* Takes the reference to `params`, and returns what the notifier does. */
bool owner_notify(const struct owner *owner, const char *method, json_t *params);

/* The screen that it would draw on; NULL if that is lost, or does not exist yet. */
struct screen *owner_screen(const struct owner *owner);

/* NULL goes back to the default screen. */
void owner_draw_on(struct owner *owner, struct screen *screen);
