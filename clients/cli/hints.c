/* hints.c: a line for someone at a terminal whose command may not have done what was meant. */
#include "clients/cli/drawing.h"

#include "lib/base/json_fields.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

enum { WORD_SIZE = 80 };

static bool command_is(const struct cli *cli, const char *name)
{
    return strcmp(cli->command_name, name) == 0;
}

static bool is_default(const json_t *screen)
{
    return strcmp(string_at(screen, "name"), "default") == 0;
}

/* Names a screen on a command line: by its id, if a shell might not pass its name as it is. */
static const char *argument_for(const json_t *screen, char word[WORD_SIZE])
{
    const char *name = string_at(screen, "name");
    bool is_plain = *name != '-';
    for (const char *c = name; *c; c++)
        if (!isalnum((unsigned char)*c) && !strchr("-_.", *c))
            is_plain = false;
    if (is_plain)
        return name;
    snprintf(word, WORD_SIZE, "--id %d", integer_at(screen, "id"));
    return word;
}

/* Each of these gets the result of screen.get, and returns whether it gave its hint. */

static bool hint_at_whole_screen(const struct cli *cli, const json_t *state)
{
    const char *priority = cli->options[OPT_PRIORITY];
    if (cli->options[OPT_SCREEN] || !is_default(json_object_get(state, "screen")))
        return false;
    if (cli->options[OPT_FOR])
        warn_user("hint: --for closes the whole default screen; try %s",
                  command_is(cli, "write") ? "`notify`" : "--screen NAME");
    else if (priority && strcmp(priority, "normal") != 0)
        warn_user("hint: --priority stays on the default screen; try --screen NAME");
    else
        return false;
    return true;
}

static bool hint_at_cover(const struct cli *cli, const json_t *state)
{
    bool is_score = command_is(cli, "score") || command_is(cli, "digit");
    const json_t *screen = json_object_get(state, "screen");
    const json_t *cover = json_object_get(state, is_score ? "score_covered_by" : "text_covered_by");
    if (!cover)
        return false;
    const char *name = string_at(cover, "name"), *priority = string_at(cover, "priority");
    char word[WORD_SIZE];
    if (strcmp(priority, string_at(screen, "priority")) == 0)
        warn_user("hint: covered by \"%s\"%s; try `raise %s`", name,
                  json_equal(cover, json_object_get(state, "held_back_by")) ? ", which is in use"
                                                                            : "",
                  argument_for(screen, word));
    else if (strcmp(priority, "alert") == 0)
        warn_user("hint: covered by an alert; try `close %s`", argument_for(cover, word));
    else
        warn_user("hint: covered by \"%s\"; try `priority %s %s`", name, priority,
                  argument_for(screen, word));
    return true;
}

static bool hint_at_blank(const struct cli *cli, const json_t *state)
{
    const json_t *below = json_object_get(state, "text_below");
    if (!command_is(cli, "clear") || cli->options[OPT_ROW] || cli->options[OPT_AND] || !below)
        return false;
    char word[WORD_SIZE];
    warn_user("hint: the blank screen still covers \"%s\"; try `close %s`",
              string_at(below, "name"), argument_for(json_object_get(state, "screen"), word));
    return true;
}

static bool hint_at_old_text(const struct cli *cli, const json_t *state)
{
    if (!command_is(cli, "write") || !cli->options[OPT_ROW] || cli->options[OPT_WIDTH] ||
        cli->options[OPT_WRAP] || cli->options[OPT_FOLLOW] || cli->options[OPT_AND] ||
        !json_is_true(json_object_get(state, "text_at_cursor")))
        return false;
    if (cli->options[OPT_COL])
        warn_user("hint: old text is left behind the new; try --width N");
    else
        warn_user("hint: old text is left behind the new; try `row %s TEXT`",
                  cli->options[OPT_ROW]);
    return true;
}

void print_hint(struct cli *cli)
{
    static bool (*const hints[])(const struct cli *, const json_t *) = {
        hint_at_whole_screen, hint_at_cover, hint_at_blank, hint_at_old_text};
    json_t *state = NULL;
    if (!isatty(STDERR_FILENO) || cli_try(cli, "screen.get", NULL, &state))
        return;
    for (size_t i = 0; i < sizeof hints / sizeof *hints; i++)
        if (hints[i](cli, state))
            break;
    json_decref(state);
}
