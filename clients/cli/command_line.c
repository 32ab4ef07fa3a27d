/* command_line.c: sorts the words of the command line into command, options and arguments.
 *
 * getopt_long() does not fit: it takes -5 for an option, and it accepts abbreviations, which would
 * break when an option is added. */
#include "clients/cli/command_line.h"

#include "clients/cli/commands/commands.h"

#include "lib/base/fatal.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* With --and, these apply to all the commands, wherever they stand. */
static const option_set shared_options = COMMON | DRAWS;

static bool is_option(const char *word)
{
    return word[0] == '-' && word[1] && word[1] != '.' && !isdigit((unsigned char)word[1]);
}

static enum option_id option_of(const char *word)
{
    if (strcmp(word, "-h") == 0)
        return OPT_HELP;
    return word[1] == '-' ? option_named(word + 2, strcspn(word + 2, "=")) : OPTION_COUNT;
}

/* `words` ends with NULL. Returns how many of them the option used, or 0 if it is wrong. */
static int take_option(const char **options, char **words)
{
    enum option_id id = option_of(words[0]);
    if (id == OPTION_COUNT || id == OPT_AND)
        return 0;
    const char *equals = strchr(words[0], '=');
    if (!option_table[id].argument) {
        if (equals)
            return 0;
        options[id] = "";
        return 1;
    }
    if (equals) {
        options[id] = equals + 1;
        return 1;
    }
    if (!words[1])
        return 0;
    options[id] = words[1];
    return 2;
}

__attribute__((noreturn)) static void die_of_option(struct cli *cli, const struct command *command,
                                                    const char *word)
{
    enum option_id id = option_of(word);
    if (id == OPT_AND)
        die(cli, EXIT_USAGE, "--and cannot be followed by =; write the next command after a space");
    if (id != OPTION_COUNT)
        die(cli, EXIT_USAGE, "--%s %s", option_table[id].name,
            option_table[id].argument ? "needs a value" : "takes no value");

    char name[64];
    const char *start = word + strspn(word, "-");
    snprintf(name, sizeof name, "%.*s", (int)strcspn(start, "="), start);
    const char *meant = suggest_option(command, name);
    if (meant && start == word + 2 && strncmp(meant, name, strlen(name)) == 0)
        die(cli, EXIT_USAGE, "%s must be spelled in full; did you mean --%s?", word, meant);
    if (meant)
        die(cli, EXIT_USAGE, "%s is an unknown option; did you mean --%s?", word, meant);
    die(cli, EXIT_USAGE,
        "%s is an unknown option; see slcdc-client help%s%s, or put -- before text that starts "
        "with a dash",
        word, command ? " " : "", command ? command->name : "");
}

/* Sets `command` from the first argument, and removes that. */
static void take_command(struct cli *cli, struct invocation *invocation)
{
    invocation->command = NULL;
    if (invocation->arg_count == 0)
        return;
    const char *name = *invocation->args++;
    invocation->arg_count--;
    invocation->command = command_named(name);
    if (invocation->command)
        return;
    const char *meant = suggest_command(name);
    if (meant)
        die(cli, EXIT_USAGE, "unknown command \"%s\"; did you mean %s?", name, meant);
    die(cli, EXIT_USAGE, "unknown command \"%s\"; see slcdc-client --help", name);
}

/* Returns an option that has two different values, or OPTION_COUNT. */
static enum option_id share_options(struct invocation *invocations, int count)
{
    enum option_id conflict = OPTION_COUNT;
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        if (!(shared_options >> id & 1))
            continue;
        const char *value = NULL;
        for (int i = 0; i < count; i++) {
            const char *given = invocations[i].options[id];
            if (given && value && strcmp(given, value) != 0)
                conflict = id;
            if (given)
                value = given;
        }
        for (int i = 0; i < count; i++)
            invocations[i].options[id] = value;
    }
    return conflict;
}

void select_invocation(struct cli *cli, const struct invocation *invocation)
{
    cli->command_name = invocation->command ? invocation->command->name : NULL;
    memcpy(cli->options, invocation->options, sizeof cli->options);
    cli->args = invocation->args;
    cli->arg_count = invocation->arg_count;
    cli->clipping_advice = invocation->clipping_advice;
}

struct wrong_option {
    const char *word; /* NULL if all options are right */
    const struct invocation *invocation;
};

/* Sorts the words into `invocations`, and returns their number. The first wrong option is only
 * noted, because the form of the complaint depends on --json, which may follow it. */
static int sort_words(int argc, char **argv, struct invocation *invocations,
                      struct wrong_option *wrong)
{
    struct invocation *current = invocations;
    bool options_ended = false;
    current->args = argv + (argc > 0);
    for (int at = 1; at < argc; at++) {
        if (options_ended || !is_option(argv[at])) {
            current->args[current->arg_count++] = argv[at];
        } else if (strcmp(argv[at], "--") == 0) {
            options_ended = true;
        } else if (strcmp(argv[at], "--and") == 0) {
            current->options[OPT_AND] = "";
            (++current)->args = argv + at + 1;
        } else {
            int used = take_option(current->options, argv + at);
            if (used)
                at += used - 1;
            else if (!wrong->word)
                *wrong = (struct wrong_option){argv[at], current};
        }
    }
    return (int)(current - invocations) + 1;
}

struct invocation *parse_command_line(struct cli *cli, int argc, char **argv, int *count)
{
    size_t most = 1;
    for (int at = 1; at < argc; at++)
        if (strcmp(argv[at], "--and") == 0)
            most++;
    struct invocation *invocations = allocated(calloc(most, sizeof *invocations));
    struct wrong_option wrong = {0};
    *count = sort_words(argc, argv, invocations, &wrong);
    enum option_id conflict = share_options(invocations, *count);
    select_invocation(cli, invocations);
    if (wrong.word) {
        const struct invocation *in = wrong.invocation;
        die_of_option(cli, in->arg_count ? command_named(in->args[0]) : NULL, wrong.word);
    }
    if (conflict != OPTION_COUNT)
        die(cli, EXIT_USAGE,
            "--%s has two values, but all commands joined by --and draw on one screen; give it "
            "once",
            option_table[conflict].name);

    for (int i = 0; i < *count; i++)
        take_command(cli, &invocations[i]);
    if (invocations->command == help_command && !invocations->options[OPT_HELP]) {
        invocations->options[OPT_HELP] = "";
        take_command(cli, invocations);
    }
    select_invocation(cli, invocations);
    return invocations;
}

static void check_command(struct cli *cli, const struct invocation *invocation)
{
    const struct command *command = invocation->command;
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        if (!invocation->options[id] || command_takes(command, id))
            continue;
        const char *name = option_table[id].name, *meant = suggest_option(command, name);
        if (meant)
            die(cli, EXIT_USAGE, "%s does not take --%s; did you mean --%s?", command->name, name,
                meant);
        die(cli, EXIT_USAGE, "%s does not take --%s; see slcdc-client help %s", command->name, name,
            command->name);
    }
    if (invocation->arg_count < command->min_args || invocation->arg_count > command->max_args)
        die(cli, EXIT_USAGE, "usage: slcdc-client %s %s", command->name, command->usage);
}

/* Only commands that draw can be joined. The first may also be notify, which brings its screen. */
static void check_joining(struct cli *cli, const struct invocation *invocation, bool is_first)
{
    const struct command *command = invocation->command;
    if (!command)
        die(cli, EXIT_USAGE, "--and needs a command on each side");
    if (!command_takes(command, OPT_AND))
        die(cli, EXIT_USAGE, "--and joins only commands that draw, and %s does not", command->name);
    if (!is_first && !command_takes(command, OPT_SCREEN))
        die(cli, EXIT_USAGE, "%s must be the first of the commands that --and joins",
            command->name);
    if (invocation->options[OPT_FOLLOW])
        die(cli, EXIT_USAGE, "--follow cannot be used with --and");
}

void check_usage(struct cli *cli, const struct invocation *invocations, int count)
{
    for (int i = 0; i < count && count > 1; i++)
        check_joining(cli, &invocations[i], i == 0);
    for (int i = 0; i < count; i++)
        check_command(cli, &invocations[i]);
}
