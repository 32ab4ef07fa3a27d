/* file.c: from the bytes of a file to its `name = value` lines, however an editor saved it. */
#include "daemon/config/file.h"

#include "daemon/config/settings.h"
#include "lib/base/text_file.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FILE_SIZE = 64 * 1024 };

struct config_reader {
    int line;
    char section[CONFIG_LINE_SIZE];
    struct settings settings;
    char summary[CONFIG_SUMMARY_SIZE];
};

static bool is_in_word(char c)
{
    return isalnum((unsigned char)c) || (unsigned char)c >= 0x80;
}

/* An apostrophe inside a word, as in "it's", is not a quotation mark. */
static bool is_quote(const char *start, const char *at, const char *end)
{
    if (*at != '\'')
        return *at == '"';
    return at == start || at + 1 == end || !is_in_word(at[-1]) || !is_in_word(at[1]);
}

/* Returns the first of the characters `wanted` that is outside quotes, or else `end`. A quotation
 * mark that is never closed is an ordinary character. */
static const char *find_unquoted(const char *start, const char *end, const char *wanted)
{
    for (const char *at = start; at < end; at++) {
        if (*at && strchr(wanted, *at))
            return at;
        if (!is_quote(start, at, end))
            continue;
        const char *closing = at + 1;
        while (closing < end && !(*closing == *at && is_quote(start, closing, end)))
            closing++;
        if (closing < end)
            at = closing;
    }
    return end;
}

static void trim(const char **start, const char **end)
{
    while (*start < *end && isspace((unsigned char)**start))
        ++*start;
    while (*start < *end && isspace((unsigned char)(*end)[-1]))
        --*end;
}

/* Copies a name or a value without the blanks and the quotes around it. */
static void copy_unquoted(char copy[CONFIG_LINE_SIZE], const char *start, const char *end)
{
    trim(&start, &end);
    if (end - start >= 2 && (*start == '"' || *start == '\'') && end[-1] == *start) {
        start++;
        end--;
    }
    snprintf(copy, CONFIG_LINE_SIZE, "%.*s", (int)(end - start), start);
}

/* "# = 5" is meant as the button #, and must not pass for a comment. "# = AD5" has to stay a
 * comment, because files of format 1 may contain it. */
static bool is_unquoted_button(const char *start, const char *end)
{
    char copy[16], pin[2];
    snprintf(copy, sizeof copy, "%.*s", (int)(end - start), start);
    return sscanf(copy, "%*1[#;] = %1[0-7]", pin) == 1;
}

/* In keys = "147*2580369# the # is meant as text, and must not pass for a comment either. */
static bool lacks_closing_quote(const char *value, const char *comment)
{
    if (isspace((unsigned char)comment[-1]))
        return false;
    trim(&value, &comment);
    if (value == comment || (*value != '"' && *value != '\''))
        return false;
    return !memchr(value + 1, *value, (size_t)(comment - value - 1));
}

static bool fail(struct config_reader *reader, const char *cause)
{
    return settings_fail(&reader->settings, reader->line, "%s", cause);
}

static bool read_section(struct config_reader *reader, const char *start, const char *end)
{
    const char *bracket = memchr(start, ']', (size_t)(end - start));
    if (!bracket)
        return fail(reader, "expected [section] or key = value");
    if (bracket != end - 1)
        return fail(reader, "a [section] needs a line of its own");
    copy_unquoted(reader->section, start + 1, bracket);
    return true;
}

static bool read_setting(struct config_reader *reader, const char *start, const char *separator,
                         const char *end)
{
    char name[CONFIG_LINE_SIZE], value[CONFIG_LINE_SIZE];
    copy_unquoted(name, start, separator);
    copy_unquoted(value, separator + 1, end);
    size_t used = strlen(reader->summary);
    if (strcasecmp(name, "greeting") != 0 && strcasecmp(name, "farewell") != 0)
        snprintf(reader->summary + used, sizeof reader->summary - used, "[%s] %s = %s\n",
                 reader->section, name, value);
    return settings_take(&reader->settings, reader->line, reader->section, name, value);
}

/* A line is empty, "[section]", "name = value" or "name: value", and a comment may follow. */
static bool read_line(struct config_reader *reader, const char *start, const char *line_end)
{
    trim(&start, &line_end);
    if (strcasecmp(reader->section, "buttons") == 0 && is_unquoted_button(start, line_end))
        return settings_fail(&reader->settings, reader->line,
                             "%c starts a comment; for a button of that name write \"%c\"", *start,
                             *start);
    const char *comment = find_unquoted(start, line_end, "#;"), *end = comment;
    trim(&start, &end);
    if (start == end)
        return true;
    if (memchr(start, '\0', (size_t)(end - start)))
        return fail(reader, "this is not text; save the file as UTF-8");
    if (end - start >= CONFIG_LINE_SIZE)
        return fail(reader, "the line is too long");
    if (*start == '[')
        return read_section(reader, start, end);

    const char *separator = find_unquoted(start, end, "=:");
    if (separator == end)
        return fail(reader, "expected [section] or key = value");
    if (comment < line_end && lacks_closing_quote(separator + 1, comment))
        return fail(reader, "the closing quote is missing");
    return read_setting(reader, start, separator, end);
}

/* Lines end with LF, CR LF or CR. Stops at the first wrong line. */
static bool read_lines(struct config_reader *reader, const char *at, const char *end)
{
    while (at < end) {
        const char *start = at;
        while (at < end && *at != '\n' && *at != '\r')
            at++;
        reader->line++;
        if (!read_line(reader, start, at))
            return false;
        if (at < end && *at == '\r')
            at++;
        if (at < end && *at == '\n')
            at++;
    }
    return true;
}

bool config_parse(struct config *config, const char *name, const char *text, size_t size,
                  char *error)
{
    char *utf8 = text_file_decode(text, &size);
    if (!utf8) {
        snprintf(error, CONFIG_ERROR_SIZE, "%s: broken UTF-16; save the file as UTF-8", name);
        return false;
    }
    struct config_reader reader = {0};
    struct settings *settings = &reader.settings;
    bool is_read = read_lines(&reader, utf8, utf8 + size);
    free(utf8);

    if (is_read && settings_resolve(settings, config)) {
        memcpy(config->summary, reader.summary, sizeof config->summary);
        return true;
    }
    snprintf(error, CONFIG_ERROR_SIZE, "%s:%d: %s", name, settings->error_line, settings->error);
    return false;
}

static bool read_file(struct config *config, const char *path, bool optional, char *error)
{
    size_t size;
    char *text = text_file_read(path, MAX_FILE_SIZE, &size);
    if (!text && errno == ENOENT && optional)
        return config_parse(config, path, "", 0, error);
    if (!text && errno == EFBIG)
        snprintf(error, CONFIG_ERROR_SIZE, "%s: too large for a configuration file", path);
    else if (!text)
        snprintf(error, CONFIG_ERROR_SIZE, "cannot read %s: %s", path, strerror(errno));
    bool loaded = text && config_parse(config, path, text, size, error);
    free(text);
    return loaded;
}

bool config_load(struct config *config, const char *path, bool optional, char *error)
{
    uint64_t stamp = text_file_stamp(path);
    if (!read_file(config, path, optional, error))
        return false;
    config->path = path;
    config->stamp = stamp;
    return true;
}
