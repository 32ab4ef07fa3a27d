#include "clients/cli/input/encoding.h"

#include "clients/cli/input/escapes.h"
#include "lib/base/controls.h"

#include <errno.h>
#include <iconv.h>
#include <langinfo.h>
#include <locale.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Loading a locale is slow beside the rest of a run, so it waits until a text needs it. */
const char *locale_encoding(void)
{
    setlocale(LC_CTYPE, "");
    const char *codeset = nl_langinfo(CODESET);
    return strcmp(codeset, "ANSI_X3.4-1968") == 0 ? "UTF-8" : codeset;
}

static bool is_ascii(const char *text)
{
    while (*text && !(*text & 0x80))
        text++;
    return !*text;
}

/* Returns a string for the caller to free, or NULL. With `was_cut`, the text may end within a
 * character. */
static char *convert(const char *to_encoding, const char *from_encoding, const char *text,
                     bool *was_cut)
{
    iconv_t converter = iconv_open(to_encoding, from_encoding);
    if ((intptr_t)converter == -1)
        return NULL;
    size_t left = strlen(text), room = UTF8_MAX * left;
    char *converted = calloc(room + 1, 1), *from = (char *)text, *to = converted;
    if (converted && iconv(converter, &from, &left, &to, &room) == (size_t)-1) {
        if (was_cut && errno == EINVAL) {
            *was_cut = true;
        } else {
            free(converted);
            converted = NULL;
        }
    }
    iconv_close(converter);
    return converted;
}

static json_t *decode(struct cli *cli, const char *argument, bool *was_cut)
{
    if (is_ascii(argument))
        return json_string(argument);
    size_t mark = strncmp(argument, UTF8_MARK, strlen(UTF8_MARK)) == 0 ? strlen(UTF8_MARK) : 0;
    const char *encoding = mark ? "UTF-8" : locale_encoding();
    char *utf8 = convert("UTF-8", encoding, argument + mark, was_cut);
    json_t *text = json_string(utf8);
    free(utf8);
    if (!text)
        die(cli, EXIT_USAGE, "an argument is not valid %s; " ENCODING_ADVICE, encoding);
    return text;
}

json_t *decode_argument(struct cli *cli, const char *argument)
{
    return decode(cli, argument, NULL);
}

json_t *decode_text(struct cli *cli, const char *argument)
{
    bool was_cut = false;
    json_t *text = decode(cli, argument, &was_cut);
    if (was_cut)
        warn_user("warning: an argument " CUT_CHARACTER_WARNING, locale_encoding());
    char *plain = strdup(json_string_value(text));
    if (!plain)
        die(cli, EXIT_REFUSED, "out of memory");
    remove_escapes(plain);
    json_string_set(text, plain);
    free(plain);
    return text;
}

void print_unfiltered(const char *utf8)
{
    char encoding[80], *converted = NULL;
    if (!is_ascii(utf8)) {
        snprintf(encoding, sizeof encoding, "%s//TRANSLIT", locale_encoding());
        converted = convert(encoding, "UTF-8", utf8, NULL);
    }
    fputs(converted ? converted : utf8, stdout);
    free(converted);
}

void print_text(const char *utf8)
{
    char *safe = strdup(utf8);
    if (!safe)
        return;
    replace_controls(safe);
    print_unfiltered(safe);
    free(safe);
}
