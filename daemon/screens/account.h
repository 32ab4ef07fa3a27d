/* account.h: the screens that one uid holds. */
#pragma once

#include <sys/queue.h>
#include <sys/types.h>

/* What one user may hold. The default screen comes on top. */
enum {
    ACCOUNT_MAX_SCREENS = 2048,
    ACCOUNT_MAX_GLYPHS = 16384,
    ACCOUNT_MAX_MARQUEE_CELLS = 256 * 1024,
};

struct usage {
    size_t glyphs, marquee_cells;
};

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
