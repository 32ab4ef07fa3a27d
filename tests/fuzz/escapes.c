/* escapes.c: no escape sequence is left in a text, and none takes more than its own line. */
#include "clients/cli/input/escapes.h"

#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/pace.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

static bool is_utf8(const char *text)
{
    int32_t point;
    for (utf8proc_ssize_t size; *text; text += size)
        if ((size = utf8proc_iterate((const uint8_t *)text, -1, &point)) < 0)
            return false;
    return true;
}

/* `plain` is `text` with some bytes left out, none of them a line end. */
static void check_only_removed(const char *text, const char *plain)
{
    for (; *text; text++) {
        assert(*text == *plain || (*text != '\n' && *text != '\r'));
        plain += *text == *plain;
    }
    assert(!*plain);
}

/* Text without sequences comes through whole, whatever the line before it left open. */
static void check_next_line(const char *text, const char *plain)
{
    char *both;
    size_t size = strlen(plain);
    assert(asprintf(&both, "%s\n\033[1m%s\033]8;;\033\\%s", text, plain, "end") > 0);
    remove_escapes(both);
    assert(strlen(both) == 2 * size + strlen("\nend") && memcmp(both + size + 1, plain, size) == 0);
    free(both);
}

static int run(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size), *plain = strdup(text);
    if (is_utf8(text)) {
        pace_begin();
        remove_escapes(plain);
        pace_end(size);
        assert(is_utf8(plain) && !strchr(plain, '\033') && !strstr(plain, "\xC2\x9B"));
        check_only_removed(text, plain);
        check_next_line(text, plain);
    }
    free(text);
    free(plain);
    return 0;
}

const struct fuzz_target fuzz_target = {run, {"", "\033[1mé", ""}};
