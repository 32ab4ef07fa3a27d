#include "daemon/screens/account.h"

#include "lib/base/fatal.h"

#include <stdlib.h>

struct account *accounts_get(struct accounts *accounts, uid_t uid)
{
    struct account *account;
    LIST_FOREACH(account, accounts, link)
        if (account->uid == uid)
            return account;
    account = calloc(1, sizeof *account);
    if (!account)
        fatal("out of memory");
    account->uid = uid;
    LIST_INSERT_HEAD(accounts, account, link);
    return account;
}

void account_release(struct account *account)
{
    if (account->owners || account->screens)
        return;
    LIST_REMOVE(account, link);
    free(account);
}
