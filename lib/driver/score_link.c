#include "lib/driver/score_link.h"

#include <string.h>

static const struct score_link none = {.name = "none"};

const struct score_link *const score_links[] = {&score_ssc, &none, NULL};

const struct score_link *score_link_named(const char *name)
{
    const struct score_link *const *link = score_links;
    while (*link && strcmp((*link)->name, name) != 0)
        link++;
    return *link;
}
