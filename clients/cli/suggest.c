/* suggest.c: what was probably meant by a word that is no command or option. */
#include "clients/cli/command_line.h"

#include "clients/cli/commands/commands.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>
#include <sys/param.h>

enum { MAX_WORD = 24, FAR = INT_MAX };

struct meaning {
    const char *words; /* joined by | */
    const char *meant;
};

static const struct meaning command_meanings[] = {
    {"print|echo|say|text|put|send|set", "write"},
    {"line", "row"},
    {"scroll|ticker", "marquee"},
    {"cls|erase|blank|reset", "clear"},
    {"progress|gauge|meter", "bar"},
    {"alert|message|popup|flash", "notify"},
    {"number|count|counter", "score"},
    {"list|ls", "screens"},
    {"get|read|cat|dump", "show"},
    {"screenshot|capture|save", "snapshot"},
    {"light", "backlight"},
    {"remove|rm|delete|kill", "close"},
    {"choose|select|pick", "menu"},
    {"yesno|question", "confirm"},
    {"prompt|input|pin|password", "ask"},
    {"button|buttons|getkey", "keys"},
    {"info", "status"},
    {"test|check", "doctor"},
    {"version", "--version"},
    {0},
};

/* The first one that the command takes counts. */
static const struct meaning option_meanings[] = {
    {"center|centre|centered|centred|middle", "align center"},
    {"left", "align left"},
    {"right", "align right"},
    {"line|y", "row"},
    {"column|x", "col"},
    {"duration|time|seconds|expire|ttl", "for"},
    {"alert|urgent", "priority alert"},
    {"foreground", "priority foreground"},
    {"background", "priority background"},
    {"name", "screen"},
    {"flash", "blink"},
    {"password|secret|hidden", "mask"},
    {"tail|stream|f", "follow"},
    {"vertical", "up"},
    {"length|size", "width"},
    {"width|size", "length"},
    {"total", "max"},
    {"sync", "wait"},
    {"v", "version"},
    {0},
};

static bool is_among(const char *word, const char *words)
{
    for (size_t length; *words; words += length + (words[length] == '|')) {
        length = strcspn(words, "|");
        if (strlen(word) == length && strncasecmp(word, words, length) == 0)
            return true;
    }
    return false;
}

/* Counts letters added, dropped, changed, or swapped with their neighbour. */
static int count_edits(const char *typed, int typed_length, const char *name, int name_length)
{
    int edits[MAX_WORD + 1][MAX_WORD + 1];
    for (int i = 0; i <= typed_length; i++)
        for (int j = 0; j <= name_length; j++) {
            if (i == 0 || j == 0) {
                edits[i][j] = i + j;
                continue;
            }
            int best = edits[i - 1][j - 1] + (tolower((unsigned char)typed[i - 1]) != name[j - 1]);
            best = MIN(best, MIN(edits[i - 1][j], edits[i][j - 1]) + 1);
            if (i > 1 && j > 1 && typed[i - 1] == name[j - 2] && typed[i - 2] == name[j - 1])
                best = MIN(best, edits[i - 2][j - 2] + 1);
            edits[i][j] = best;
        }
    return edits[typed_length][name_length];
}

/* An abbreviation counts as one typing error. More than one error in three letters is FAR. */
static int distance(const char *typed, const char *name)
{
    int typed_length = (int)strnlen(typed, MAX_WORD), name_length = (int)strnlen(name, MAX_WORD);
    if (typed_length > 0 && strncasecmp(typed, name, (size_t)typed_length) == 0)
        return typed_length < name_length;
    int edits = count_edits(typed, typed_length, name, name_length);
    return 3 * edits <= MAX(typed_length, name_length) ? edits : FAR;
}

struct nearest {
    const char *name;
    int distance;
};

static void consider(struct nearest *nearest, const char *typed, const char *name)
{
    int new_distance = distance(typed, name);
    if (new_distance < nearest->distance)
        *nearest = (struct nearest){name, new_distance};
}

const char *suggest_command(const char *word)
{
    for (const struct meaning *meaning = command_meanings; meaning->words; meaning++)
        if (is_among(word, meaning->words))
            return meaning->meant;
    struct nearest nearest = {NULL, FAR};
    const struct command *command;
    for (size_t i = 0; (command = command_at(i)); i++)
        consider(&nearest, word, command->name);
    return nearest.name;
}

const char *suggest_option(const struct command *command, const char *name)
{
    for (const struct meaning *meaning = option_meanings; meaning->words; meaning++) {
        enum option_id id = option_named(meaning->meant, strcspn(meaning->meant, " "));
        if (is_among(name, meaning->words) && (!command || command_takes(command, id)))
            return meaning->meant;
    }
    struct nearest nearest = {NULL, FAR};
    for (enum option_id id = 0; id < OPTION_COUNT; id++)
        if (!command || command_takes(command, id))
            consider(&nearest, name, option_table[id].name);
    return nearest.name;
}
