/* games.c: reads the file of games. */
#include "clients/games/launcher/launcher.h"

#include "lib/base/fatal.h"
#include "lib/base/text_file.h"

#include <err.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>
#include <unistd.h>

enum { MAX_FILE_SIZE = 1 << 20, UTF8_PER_BYTE = 3 };

#define BLANKS " \t\f\v"
#define SAVE_AS_UTF8 "save the file as UTF-8"

static const char shipped_games[] = "Invaders = slcdc-invaders\nRunner = slcdc-runner\n";

static bool is_comment(const char *line)
{
    line += strspn(line, BLANKS);
    return *line == '#' || *line == ';';
}

/* Returns a string in UTF-8 for the caller to free, or NULL if the text is not in that encoding. */
static char *to_utf8(const char *encoding, const char *text, size_t size)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return NULL;
    size_t room = UTF8_PER_BYTE * size;
    char *utf8 = allocated(calloc(room + 1, 1)), *from = (char *)text, *to = utf8;
    bool is_whole = iconv(converter, &from, &size, &to, &room) != (size_t)-1;
    iconv_close(converter);
    if (is_whole)
        return utf8;
    free(utf8);
    return NULL;
}

/* Returns a line in UTF-8 for the caller to free, or NULL if it is not text. */
static char *decode_line(const char *path, int number, const char *text, size_t size)
{
    if (memchr(text, '\0', size))
        return NULL;
    char *line = to_utf8("UTF-8", text, size);
    if (line)
        return line;
    line = to_utf8("WINDOWS-1252", text, size);
    if (line && !is_comment(line))
        warnx("%s:%d: this is not UTF-8, so it is read as Windows-1252", path, number);
    return line;
}

static char *trim(char *text)
{
    text += strspn(text, BLANKS);
    size_t length = strlen(text);
    while (length && strchr(BLANKS, text[length - 1]))
        text[--length] = '\0';
    return text;
}

/* People quote whole values, as in other configuration files. The shell would take that for one
 * word, so the quotes are dropped, unless the word is a program's path. */
static char *unquote(char *text)
{
    size_t length = strlen(text);
    bool is_quoted = length >= 2 && (*text == '"' || *text == '\'') &&
                     strchr(text + 1, *text) == text + length - 1;
    if (!is_quoted)
        return text;
    text[length - 1] = '\0';
    if (!strchr(text, '/') || access(text + 1, F_OK) != 0)
        return text + 1;
    text[length - 1] = *text;
    return text;
}

/* A line is empty, a comment or "Name = command". Returns what is wrong with it, or NULL. */
static const char *add_game(struct games *games, char *line)
{
    line = trim(line);
    if (!*line || is_comment(line))
        return NULL;
    char *separator = strchr(line, '=');
    if (!separator)
        return "expected Name = command";
    *separator = '\0';
    const char *name = unquote(trim(line)), *command = unquote(trim(separator + 1));
    if (!*name)
        return "the name before = is missing";
    if (!*command || *command == '#')
        return "the command after = is missing";
    for (int i = 0; i < games->count; i++)
        if (strcmp(games->all[i].name, name) == 0)
            return "an earlier game has this name";

    games->all = allocated(reallocarray(games->all, (size_t)games->count + 1, sizeof *games->all));
    games->all[games->count++] = (struct launcher_game){
        .name = allocated(strdup(name)),
        .command = allocated(strdup(command)),
        .priorities = allocated(json_object()),
    };
    return NULL;
}

/* Lines end with LF, CR LF or CR. */
static struct games parse(const char *path, const char *text, size_t size)
{
    struct games games = {0};
    const char *at = text, *end = text + size;
    for (int number = 1; at < end; number++) {
        const char *start = at;
        while (at < end && *at != '\n' && *at != '\r')
            at++;
        char *line = decode_line(path, number, start, (size_t)(at - start));
        const char *flaw = line ? add_game(&games, line) : "this is not text; " SAVE_AS_UTF8;
        free(line);
        if (flaw) {
            games_free(&games);
            errx(EXIT_USAGE, "%s:%d: %s", path, number, flaw);
        }
        at += strncmp(at, "\r\n", 2) == 0 ? 2 : 1;
    }
    if (!games.count)
        errx(EXIT_USAGE, "%s has no games; add a line such as Invaders = slcdc-invaders", path);
    return games;
}

struct games games_load(const char *path)
{
    if (!path)
        return parse("", shipped_games, strlen(shipped_games));
    size_t size;
    char *bytes = text_file_read(path, MAX_FILE_SIZE, &size);
    if (!bytes)
        err(EXIT_USAGE, "cannot read %s", path);
    char *text = text_file_decode(bytes, &size);
    free(bytes);
    if (!text)
        errx(EXIT_USAGE, "%s: broken UTF-16; " SAVE_AS_UTF8, path);
    struct games games = parse(path, text, size);
    free(text);
    return games;
}

void games_free(struct games *games)
{
    for (int i = 0; i < games->count; i++) {
        free(games->all[i].name);
        free(games->all[i].command);
        json_decref(games->all[i].priorities);
    }
    free(games->all);
}
