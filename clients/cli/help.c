/* help.c: what --help prints. */
#include "clients/cli/command_line.h"

#include "clients/cli/commands/commands.h"

#include <ctype.h>
#include <string.h>

enum { SUMMARY_COLUMN = 26 };

/* The tests run each of these in a shell. */
static const struct example {
    const char *command, *arguments;
    const char *source; /* what is piped into it, or NULL */
    bool in_overview;
    const char *before, *after; /* the shell that takes its answer, or NULL */
} examples[] = {
    {"write", "\"First row\" \"Second row\"", NULL, true},
    {"write", "--screen ci --for 1m --align center \"Build passed\"", NULL, true},
    {"write", "--row 1 --col 11 -5°C"},
    {"write", "--follow", "seq 3", true},
    {"write", "--row 0 --col 4 --width 5 9%"},
    {"write", "--wrap \"A sentence that is broken at its words\""},
    {"write", "CPU Disk --and bar --row 0 --col 5 40 --and bar --row 1 --col 5 75"},
    {"write", "--screen weather --rotate 5s Sunny"},
    {"row", "0 \"CPU 9%\"", NULL, true},
    {"row", "1 --follow", "seq 3"},
    {"marquee", "--row 1 \"A text that is too long for its row\""},
    {"clear", ""},
    {"clear", "--row 1"},
    {"bar", "--row 1 80", NULL, true},
    {"bar", "--row 1 --col 6 --length 10 --max 8 3"},
    {"bar", "--row 1 --follow", "seq 0 25 100"},
    {"big", "--align center 12:30"},
    {"glyph", "box '#####' '#...#' '#...#' '#####' --row 0 --col 15"},
    {"cursor", "blink --row 1 --col 0"},
    {"display", "on"},
    {"wake", "--for 10s"},
    {"wake", ""},
    {"score", "1230", NULL, true},
    {"score", "--text 0042"},
    {"score", "blink"},
    {"score", "--add 1 --json"},
    {"digit", "0 7"},
    {"notify", "--for 10s \"Tea is ready\"", NULL, true},
    {"notify", "Volume --and bar --row 1 60"},
    {"key", "cycle"},
    {"keys", "--count 1", .before = "key=$(", .after = ")"},
    {"keys", "--count 1 --for 1m enter", .before = "if ", .after = "; then echo pressed; fi"},
    {"menu", "Tea Coffee Water", NULL, true, "drink=$(", ")"},
    {"menu", "--title Shell --for 30s </etc/shells", .before = "shell=$(", .after = ")"},
    {"confirm", "\"Start the backup?\"", .before = "if ", .after = "; then echo yes; fi"},
    {"ask", "Name", .before = "name=$(", .after = ")"},
    {"ask", "PIN --digits 4 --mask", .before = "pin=$(", .after = ")"},
    {"snapshot", "display.svg"},
    {"show", "--json", NULL, true},
    {"call", "score.set '{\"value\": 12}'"},
};

/* The options that need other words for some commands than option_table gives them. */
static const struct option_wording {
    const char *command;
    enum option_id option;
    const char *summary;
} wordings[] = {
    {"clear", OPT_WIDTH, "erase only N characters of the row"},
    {"bar", OPT_FOLLOW, "read a new value from each line of standard input"},
    {"score", OPT_FOLLOW, "read a new value from each line of standard input"},
    {"notify", OPT_FOR, "remove the alert after TIME; the default is 3s"},
    {"wake", OPT_FOR, "stay awake only for TIME, such as 10s"},
    {"keys", OPT_FOR, "stop waiting for keys after TIME, such as 1m"},
    {"menu", OPT_FOR, "stop waiting for an answer after TIME, such as 30s"},
    {"confirm", OPT_FOR, "stop waiting for an answer after TIME, such as 30s"},
    {"ask", OPT_FOR, "stop waiting for an answer after TIME, such as 30s"},
    {"doctor", OPT_FOR, "show the test pattern for TIME; the default is 5s"},
};

static const char *option_summary(const struct command *command, enum option_id option)
{
    for (size_t i = 0; command && i < sizeof wordings / sizeof *wordings; i++)
        if (wordings[i].option == option && strcmp(wordings[i].command, command->name) == 0)
            return wordings[i].summary;
    return option_table[option].summary;
}

static void print_note(const char *command)
{
    if (strcmp(command, "backlight") == 0 || strcmp(command, "display") == 0 ||
        strcmp(command, "score") == 0)
        puts("\n\"on\" and \"off\" apply to your screen, so they have no effect while another "
             "screen\n"
             "covers yours. To darken the display for all screens, use \"sleep\".");
    if (strcmp(command, "glyph") == 0)
        puts("\nEach PIXELS argument is one row of five pixels, with # for on and . for off.\n"
             "To draw the character, give --row, --col or --at-cursor.");
    if (strcmp(command, "menu") == 0)
        puts("\nIf you give no ITEM, each line of standard input is an item.");
}

static void print_entry(const char *prefix, const char *name, const char *usage,
                        const char *summary)
{
    int width = printf("  %s%s %s", prefix, name, usage ? usage : "");
    if (width >= SUMMARY_COLUMN)
        width = printf("\n") - 1;
    printf("%*s%s\n", SUMMARY_COLUMN - width, "", summary);
}

static void print_examples(const struct command *command)
{
    const char *heading = "\nExamples:\n";
    for (size_t i = 0; i < sizeof examples / sizeof *examples; i++) {
        const struct example *example = &examples[i];
        if (command ? strcmp(command->name, example->command) != 0 : !example->in_overview)
            continue;
        printf("%s  $ %s", heading, example->before ? example->before : "");
        heading = "";
        if (example->source)
            printf("%s | ", example->source);
        printf("slcdc-client %s%s%s%s\n", example->command, *example->arguments ? " " : "",
               example->arguments, example->after ? example->after : "");
    }
}

void print_help(const struct command *command)
{
    if (command) {
        printf("Usage: slcdc-client %s [OPTION]...%s%s\n%c%s.\n", command->name,
               *command->usage ? " " : "", command->usage, toupper(*command->summary),
               command->summary + 1);
        print_note(command->name);
    } else {
        puts("Usage: slcdc-client [OPTION]... COMMAND [ARGUMENT]...\n"
             "Draw on the LCD and the score display of slcdcd. Each program draws on a screen,\n"
             "a virtual copy of the displays, and the daemon chooses which screen to show.\n"
             "Commands draw on your default screen unless you give --screen.\n\nCommands:");
        const struct command *each;
        for (size_t i = 0; (each = command_at(i)); i++)
            print_entry("", each->name, each->usage, each->summary);
    }
    puts("\nOptions:");
    for (enum option_id id = 0; id < OPTION_COUNT; id++)
        if (command_takes(command, id))
            print_entry("--", option_table[id].name, option_table[id].argument,
                        option_summary(command, id));
    print_examples(command);
    if (!command)
        puts("\nRows and columns count from 0.\n"
             "Put -- before text that starts with a dash, unless a digit follows the dash.\n"
             "\nExit status:\n"
             "  0: success\n"
             "  1: the daemon refused the request, or input or output failed\n"
             "  2: wrong usage\n"
             "  3: the daemon cannot be reached\n"
             "  4: the device is absent or faulty\n"
             "  5: the user answered no, cancelled, or did not answer");
    puts("\nSee slcdc-client(1).");
}
