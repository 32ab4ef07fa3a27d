#include "daemon/server/user.h"

#include "lib/base/fatal.h"

#include <stdlib.h>

struct user *users_get(struct users *users, uid_t uid)
{
    struct user *user;
    LIST_FOREACH(user, users, link)
        if (user->uid == uid)
            return user;
    user = calloc(1, sizeof *user);
    if (!user)
        fatal("out of memory");
    user->uid = uid;
    LIST_INSERT_HEAD(users, user, link);
    return user;
}

void user_release(struct user *user)
{
    if (user->connections)
        return;
    LIST_REMOVE(user, link);
    free(user);
}
