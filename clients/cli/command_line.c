/* command_line.c: sorts the words of the command line into command, options and arguments.
 *
 * getopt_long() does not fit: it takes -5 for an option, and it accepts abbreviations, which would
 * break when an option is added. */
#include "clients/cli/command_line.h"

#include "clients/cli/commands/commands.h"

#include <ctype.h>
#include <string.h>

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
static int take_option(struct cli *cli, char **words)
{
    enum option_id id = option_of(words[0]);
    if (id == OPTION_COUNT)
        return 0;
    const char *equals = strchr(words[0], '=');
    if (!option_table[id].argument) {
        if (equals)
            return 0;
        cli->options[id] = "";
        return 1;
    }
    if (equals) {
        cli->options[id] = equals + 1;
        return 1;
    }
    if (!words[1])
        return 0;
    cli->options[id] = words[1];
    return 2;
}

__attribute__((noreturn)) static void die_of_option(struct cli *cli, const struct command *command,
                                                    const char *word)
{
    enum option_id id = option_of(word);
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

static const struct command *take_command(struct cli *cli)
{
    if (cli->arg_count == 0)
        return NULL;
    const char *name = *cli->args++;
    cli->arg_count--;
    const struct command *command = command_named(name);
    if (command)
        return command;
    const char *meant = suggest_command(name);
    if (meant)
        die(cli, EXIT_USAGE, "unknown command \"%s\"; did you mean %s?", name, meant);
    die(cli, EXIT_USAGE, "unknown command \"%s\"; see slcdc-client --help", name);
}

const struct command *parse_command_line(struct cli *cli, int argc, char **argv)
{
    const char *wrong = NULL; /* reported after the loop, because --json may follow it */
    bool options_ended = false;
    cli->args = argv + (argc > 0);
    for (int at = 1; at < argc; at++) {
        if (options_ended || !is_option(argv[at])) {
            cli->args[cli->arg_count++] = argv[at];
        } else if (strcmp(argv[at], "--") == 0) {
            options_ended = true;
        } else {
            int used = take_option(cli, argv + at);
            if (used)
                at += used - 1;
            else if (!wrong)
                wrong = argv[at];
        }
    }
    cli->args[cli->arg_count] = NULL;
    if (wrong)
        die_of_option(cli, cli->arg_count ? command_named(cli->args[0]) : NULL, wrong);

    const struct command *command = take_command(cli);
    if (command == help_command && !cli->options[OPT_HELP]) {
        cli->options[OPT_HELP] = "";
        command = take_command(cli);
    }
    cli->command_name = command ? command->name : NULL;
    return command;
}

void check_usage(struct cli *cli, const struct command *command)
{
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        if (!cli->options[id] || command_takes(command, id))
            continue;
        const char *name = option_table[id].name, *meant = suggest_option(command, name);
        if (meant)
            die(cli, EXIT_USAGE, "%s does not take --%s; did you mean --%s?", command->name, name,
                meant);
        die(cli, EXIT_USAGE, "%s does not take --%s; see slcdc-client help %s", command->name, name,
            command->name);
    }
    if (cli->arg_count < command->min_args || cli->arg_count > command->max_args)
        die(cli, EXIT_USAGE, "usage: slcdc-client %s %s", command->name, command->usage);
}
