/* user.h: what one uid holds in the daemon. */
#pragma once

#include <sys/queue.h>
#include <sys/types.h>

/* What one user may hold. The default screen comes on top. */
enum {
    USER_MAX_CONNECTIONS = 1200,
    USER_MAX_SCREENS = 2048,
    USER_MAX_GLYPHS = 16384,
    USER_MAX_MARQUEE_CELLS = 256 * 1024,
    USER_MAX_BUFFERED = 8 * 1024 * 1024,
};

struct user {
    uid_t uid;
    int connections, screens;
    size_t buffered;               /* bytes of unfinished requests and unread replies */
    struct screen *default_screen; /* or NULL */
    LIST_ENTRY(user) link;
};

LIST_HEAD(users, user);

/* Finds the user, or adds one. */
struct user *users_get(struct users *users, uid_t uid);

/* Frees the user if nothing of theirs is left. */
void user_release(struct user *user);
