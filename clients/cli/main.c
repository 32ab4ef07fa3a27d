/* main.c: the command line of slcdc-client. Help and checking come from the tables. */
#include "clients/cli/arguments.h"
#include "clients/cli/commands_daemon.h"
#include "clients/cli/commands_figure.h"
#include "clients/cli/commands_lcd.h"
#include "clients/cli/commands_pixels.h"
#include "clients/cli/commands_score.h"
#include "clients/cli/commands_screen.h"
#include "clients/cli/commands_text.h"
#include "clients/cli/drawing.h"
#include "clients/cli/output.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <string.h>

enum { DEFAULT_TIMEOUT_MS = 5000, SUMMARY_COLUMN = 26, FIRST_OPTION_CODE = 256 };

static const option_set common_options =
    TAKES(SOCKET) | TAKES(JSON) | TAKES(TIMEOUT) | TAKES(HELP) | TAKES(VERSION);

static const struct command *const command_tables[] = {
    text_commands,   figure_commands, lcd_commands,    score_commands,
    screen_commands, pixel_commands,  daemon_commands, NULL};

static void print_entry(const char *prefix, const char *name, const char *usage,
                        const char *summary)
{
    int width = printf("  %s%s %s", prefix, name, usage ? usage : "");
    if (width >= SUMMARY_COLUMN)
        width = printf("\n") - 1;
    printf("%*s%s\n", SUMMARY_COLUMN - width, "", summary);
}

static void print_help(const struct command *command)
{
    if (command) {
        printf("Usage: slcdc-client %s [OPTION]... %s\n%c%s.\n", command->name, command->usage,
               toupper(*command->summary), command->summary + 1);
    } else {
        puts("Usage: slcdc-client [OPTION]... COMMAND [ARGUMENT]...\n\nCommands:");
        for (const struct command *const *table = command_tables; *table; table++)
            for (const struct command *each = *table; each->name; each++)
                print_entry("", each->name, each->usage, each->summary);
    }
    puts("\nOptions:");
    for (int id = 0; id < OPTION_COUNT; id++)
        if ((common_options | (command ? command->options : 0)) >> id & 1)
            print_entry("--", option_table[id].name, option_table[id].argument,
                        option_table[id].summary);
    puts("\nSee slcdc-client(1).");
}

/* Of the option that getopt has just read: an abbreviation would break with a later option. */
static const char *abbreviation(char **argv, int code)
{
    const char *word = argv[optind - 1 - (optarg == argv[optind - 1])];
    return code != 'h' &&
                   strcspn(word + 2, "=") != strlen(option_table[code - FIRST_OPTION_CODE].name)
               ? word
               : NULL;
}

static void parse_options(struct cli *cli, int argc, char **argv)
{
    struct option table[OPTION_COUNT + 1] = {0};
    for (int id = 0; id < OPTION_COUNT; id++)
        table[id] = (struct option){option_table[id].name, !!option_table[id].argument, NULL,
                                    FIRST_OPTION_CODE + id};
    const char *complaint = NULL;
    char culprit[64];
    /* The complaint waits for the last option, which may be --json. */
    for (int code; (code = getopt_long(argc, argv, ":h", table, NULL)) != -1;) {
        if (code != ':' && code != '?') {
            cli->options[code == 'h' ? OPT_HELP : code - FIRST_OPTION_CODE] = optarg ? optarg : "";
            if (!complaint && abbreviation(argv, code)) {
                snprintf(culprit, sizeof culprit, "%s", abbreviation(argv, code));
                complaint = "must be spelled in full";
            }
        } else if (!complaint) {
            bool is_short = optopt > 0 && optopt < FIRST_OPTION_CODE;
            snprintf(culprit, sizeof culprit, "%s",
                     is_short ? (char[]){'-', (char)optopt, 0} : argv[optind - 1]);
            complaint = code == ':'
                            ? "needs a value"
                            : "is an unknown option; put -- before text that starts with a dash";
        }
    }
    if (complaint)
        die(cli, EXIT_USAGE, "%s %s", culprit, complaint);
}

static const struct command *find_command(struct cli *cli, const char *name)
{
    for (const struct command *const *table = command_tables; *table; table++)
        for (const struct command *command = *table; command->name; command++)
            if (strcmp(command->name, name) == 0)
                return command;
    die(cli, EXIT_USAGE, "unknown command \"%s\"; see slcdc-client --help", name);
}

static int run(struct cli *cli, const struct command *command)
{
    for (int id = 0; id < OPTION_COUNT; id++)
        if (cli->options[id] && !((common_options | command->options) >> id & 1))
            die(cli, EXIT_USAGE, "%s does not take --%s", command->name, option_table[id].name);
    if (cli->arg_count < command->min_args || cli->arg_count > command->max_args)
        die(cli, EXIT_USAGE, "usage: slcdc-client %s %s", command->name, command->usage);
    if (cli->options[OPT_TIMEOUT])
        cli->timeout_ms = parse_duration_ms(cli, "--timeout", cli->options[OPT_TIMEOUT]);

    cli->slcdc = slcdc_new(cli->options[OPT_SOCKET]);
    if (!cli->slcdc)
        die(cli, EXIT_REFUSED, "out of memory");
    slcdc_set_timeout(cli->slcdc, cli->timeout_ms);
    cli->command_name = command->name;
    if (command->options & TAKES(SCREEN))
        screen_choose(cli);
    int code = command->run(cli);
    slcdc_free(cli->slcdc);
    return code;
}

int main(int argc, char **argv)
{
    struct cli cli = {.timeout_ms = DEFAULT_TIMEOUT_MS};
    parse_options(&cli, argc, argv);
    const struct command *command = optind < argc ? find_command(&cli, argv[optind++]) : NULL;
    cli.args = argv + optind;
    cli.arg_count = argc - optind;

    int code = EXIT_OK;
    if (cli.options[OPT_HELP])
        print_help(command);
    else if (cli.options[OPT_VERSION])
        puts("slcdc-client " PACKAGE_VERSION);
    else if (command)
        code = run(&cli, command);
    else
        die(&cli, EXIT_USAGE, "no command given; see slcdc-client --help");
    if (fflush(stdout) != 0)
        die(&cli, EXIT_REFUSED, "cannot write standard output: %s", strerror(errno));
    return code;
}
