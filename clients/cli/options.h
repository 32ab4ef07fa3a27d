/* options.h: the options of slcdc-client. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum option_id {
    OPT_SOCKET,
    OPT_JSON,
    OPT_WAIT,
    OPT_TIMEOUT,
    OPT_SCREEN,
    OPT_PRIORITY,
    OPT_FOR,
    OPT_ROTATE,
    OPT_AND,
    OPT_ID,
    OPT_ALL,
    OPT_HINT,
    OPT_ROW,
    OPT_COL,
    OPT_AT_CURSOR,
    OPT_ALIGN,
    OPT_BLINK,
    OPT_FOLLOW,
    OPT_WIDTH,
    OPT_WRAP,
    OPT_SPEED,
    OPT_ADD,
    OPT_TEXT,
    OPT_BLINK_COLON,
    OPT_MAX,
    OPT_LENGTH,
    OPT_UP,
    OPT_HEIGHT,
    OPT_FALLBACK,
    OPT_PRESSES,
    OPT_HOLD,
    OPT_FIRST,
    OPT_TITLE,
    OPT_DIGITS,
    OPT_MASK,
    OPT_REPORT,
    OPT_HELP,
    OPT_VERSION,
    OPTION_COUNT,
};

typedef uint64_t option_set;
_Static_assert(OPTION_COUNT <= 64, "an option_set has a bit for each option");

#define TAKES(option) ((option_set)1 << OPT_##option)
#define PLACE (TAKES(ROW) | TAKES(COL))
#define DRAWS                                                                                      \
    (TAKES(WAIT) | TAKES(SCREEN) | TAKES(PRIORITY) | TAKES(FOR) | TAKES(ROTATE) | TAKES(AND))
#define COMMON (TAKES(SOCKET) | TAKES(JSON) | TAKES(TIMEOUT) | TAKES(HELP) | TAKES(VERSION))

struct option_row {
    const char *name;
    const char *argument; /* as help calls it; NULL if the option takes none */
    const char *summary;
};

extern const struct option_row option_table[OPTION_COUNT];

/* `name` has no dashes in front. Returns OPTION_COUNT if there is no such option. */
enum option_id option_named(const char *name, size_t length);
