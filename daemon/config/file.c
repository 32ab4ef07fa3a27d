/* file.c: from the bytes of a file to its `name = value` lines, however an editor saved it. */
#include "daemon/config/settings.h"

#include <ctype.h>
#include <errno.h>
#include <iconv.h>
#include <ini.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FILE_SIZE = 64 * 1024 };

struct reader {
    const char *at, *end;
    int line;
    struct settings settings;
    char summary[CONFIG_SUMMARY_SIZE];
};

/* The length of a line up to its comment. Quotes protect ; and #. */
static size_t uncommented_length(const char *line, size_t length)
{
    char quote = 0;
    for (size_t i = 0; i < length; i++) {
        if (!quote && (line[i] == ';' || line[i] == '#'))
            return i;
        if (line[i] == quote)
            quote = 0;
        else if (!quote && (line[i] == '"' || line[i] == '\''))
            quote = line[i];
    }
    return length;
}

/* "# = 5" is meant as the button #, and must not pass for a comment. */
static bool is_unquoted_button(const char *line, size_t length)
{
    char copy[16], pin[2];
    snprintf(copy, sizeof copy, "%.*s", (int)length, line);
    return sscanf(copy, "%*1[#;] = %1[0-7]", pin) == 1;
}

/* Feeds inih. Indentation goes, because inih would take the line as part of the one before. */
static char *read_line(char *buffer, int size, void *context)
{
    struct reader *reader = context;
    if (reader->at == reader->end)
        return NULL;
    while (reader->at < reader->end && isblank((unsigned char)*reader->at))
        reader->at++;
    const char *line = reader->at;
    while (reader->at < reader->end && *reader->at != '\n' && *reader->at != '\r')
        reader->at++;
    size_t length = (size_t)(reader->at - line);
    if (is_unquoted_button(line, length))
        settings_fail(&reader->settings, reader->line + 1,
                      "%c starts a comment; for a button of that name write \"%c\"", *line, *line);
    length = uncommented_length(line, length);
    reader->at += reader->at < reader->end && *reader->at == '\r';
    reader->at += reader->at < reader->end && *reader->at == '\n';
    reader->line++;

    while (length && isblank((unsigned char)line[length - 1]))
        length--;
    const char *bracket = length && *line == '[' ? memchr(line, ']', length) : NULL;
    if (bracket && bracket != line + length - 1)
        settings_fail(&reader->settings, reader->line, "a [section] needs a line of its own");
    if (length + 2 >= (size_t)size || memchr(line, '\0', length)) {
        settings_fail(&reader->settings, reader->line, "%s",
                      memchr(line, '\0', length) ? "this is not text; save the file as UTF-8"
                                                 : "the line is too long");
        return NULL;
    }
    memcpy(buffer, line, length);
    buffer[length] = '\0';
    return buffer;
}

/* Copies `text` without surrounding blanks and quotes. */
static const char *bare(char *copy, const char *text)
{
    text += strspn(text, " \t");
    size_t length = strlen(text);
    while (length && isblank((unsigned char)text[length - 1]))
        length--;
    if (length >= 2 && (*text == '"' || *text == '\'') && text[length - 1] == *text) {
        text++;
        length -= 2;
    }
    snprintf(copy, CONFIG_LINE_SIZE, "%.*s", (int)length, text);
    return copy;
}

static int on_value(void *context, const char *section, const char *name, const char *value)
{
    struct reader *reader = context;
    char copies[3][CONFIG_LINE_SIZE];
    section = bare(copies[0], section);
    name = bare(copies[1], name);
    value = bare(copies[2], value ? value : "");
    size_t used = strlen(reader->summary);
    if (strcasecmp(name, "greeting") != 0 && strcasecmp(name, "farewell") != 0)
        snprintf(reader->summary + used, sizeof reader->summary - used, "[%s] %s = %s\n", section,
                 name, value);
    return settings_take(&reader->settings, reader->line, section, name, value);
}

/* Returns the text as UTF-8 without a byte-order mark, for the caller to free; NULL if broken. */
static char *decode(const char *text, size_t *size)
{
    size_t room = 2 * *size + 1;
    char *utf8 = malloc(room);
    if (!utf8)
        return NULL;
    if (*size < 2 || (memcmp(text, "\xFF\xFE", 2) != 0 && memcmp(text, "\xFE\xFF", 2) != 0)) {
        size_t mark = *size >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
        *size -= mark;
        return memcpy(utf8, text + mark, *size);
    }
    iconv_t converter = iconv_open("UTF-8", "UTF-16");
    char *from = (char *)text, *to = utf8;
    bool whole = (intptr_t)converter != -1;
    if (whole) {
        whole = iconv(converter, &from, size, &to, &room) != (size_t)-1;
        iconv_close(converter);
    }
    *size = (size_t)(to - utf8);
    if (whole)
        return utf8;
    free(utf8);
    return NULL;
}

bool config_parse(struct config *config, const char *name, const char *text, size_t size,
                  char *error)
{
    char *utf8 = decode(text, &size);
    if (!utf8) {
        snprintf(error, CONFIG_ERROR_SIZE, "%s: broken UTF-16; save the file as UTF-8", name);
        return false;
    }
    /* Text pasted from a web page has no-break spaces. */
    for (char *space = utf8; (space = memmem(space, size - (size_t)(space - utf8), "\u00A0", 2));)
        space[0] = space[1] = ' ';
    struct reader reader = {.at = utf8, .end = utf8 + size};
    struct settings *settings = &reader.settings;
    int bad_line = ini_parse_stream(read_line, &reader, on_value, &reader);
    free(utf8);

    if (bad_line && (!settings->error[0] || bad_line < settings->error_line)) {
        settings->error[0] = '\0';
        settings_fail(settings, bad_line, "expected [section] or key = value");
    }
    if (!settings->error[0] && settings_resolve(settings, config)) {
        memcpy(config->summary, reader.summary, sizeof config->summary);
        return true;
    }
    snprintf(error, CONFIG_ERROR_SIZE, "%s:%d: %s", name, settings->error_line, settings->error);
    return false;
}

bool config_load(struct config *config, const char *path, bool optional, char *error)
{
    FILE *file = fopen(path, "re");
    if (!file && errno == ENOENT && optional)
        return config_parse(config, path, "", 0, error);

    char *text = file ? malloc(MAX_FILE_SIZE + 1) : NULL;
    size_t size = text ? fread(text, 1, MAX_FILE_SIZE + 1, file) : 0;
    bool loaded = false;
    if (!text || ferror(file))
        snprintf(error, CONFIG_ERROR_SIZE, "cannot read %s: %s", path, strerror(errno));
    else if (size > MAX_FILE_SIZE)
        snprintf(error, CONFIG_ERROR_SIZE, "%s: too large for a configuration file", path);
    else
        loaded = config_parse(config, path, text, size, error);
    free(text);
    if (file)
        fclose(file);
    return loaded;
}
