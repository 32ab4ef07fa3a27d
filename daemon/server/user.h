/* user.h: the connections that one uid holds. */
#pragma once

#include <sys/queue.h>
#include <sys/types.h>

enum { USER_MAX_CONNECTIONS = 1200, USER_MAX_BUFFERED = 8 * 1024 * 1024 };

struct user {
    uid_t uid;
    int connections;
    size_t buffered; /* bytes of unfinished requests and unread replies */
    LIST_ENTRY(user) link;
};

LIST_HEAD(users, user);

/* Finds the user, or adds one. */
struct user *users_get(struct users *users, uid_t uid);

/* Frees the user if no connection of theirs is left. */
void user_release(struct user *user);
