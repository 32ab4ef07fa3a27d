/* options.c: the launcher's command line. */
#include "clients/games/launcher/launcher.h"

#include "lib/base/duration.h"
#include "protocol/protocol.h"

#include <err.h>
#include <getopt.h>
#include <stdlib.h>

#define USAGE                                                                                      \
    "Usage: slcdc-launcher [OPTION]... [FILE]\n"                                                   \
    "Show a menu of games on the display. Each line of FILE is \"Name = command\".\n"              \
    "Without FILE, the menu has Invaders and Runner. To pause a game and return to\n"              \
    "the menu, hold the knob's button or Enter for 2 seconds.\n\n"                                 \
    "Options:\n"                                                                                   \
    "  --home KEY     the key that pauses a game at once; by default the key \"home\"\n"           \
    "  --idle TIME    hide the menu if no key is pressed for TIME; by default 30s\n"               \
    "  --socket PATH  the daemon's socket; overrides $SLCDC_SOCKET\n"                              \
    "  --help         print help\n"                                                                \
    "  --version      print the version\n\n"                                                       \
    "See slcdc-launcher(6)."

enum { IDLE_MS = 30000 };

static int parse_idle_ms(const char *text)
{
    double ms;
    if (!duration_parse_ms(text, "s", &ms) || ms < 1 || ms > PROTOCOL_MAX_SECONDS * 1000.0)
        errx(EXIT_USAGE, "--idle must be a time such as 30s or 5m, up to 24h, not \"%s\"", text);
    return (int)ms;
}

static const char *parse_home_key(const char *text)
{
    json_t *name = json_string(text);
    if (!name)
        errx(EXIT_USAGE, "--home must be the name of a key, in UTF-8");
    json_decref(name);
    return text;
}

struct launcher_options options_parse(int argc, char **argv)
{
    static const struct option options[] = {
        {"home", required_argument, NULL, 'k'},   {"idle", required_argument, NULL, 'i'},
        {"socket", required_argument, NULL, 's'}, {"help", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, 'v'},      {0}};
    struct launcher_options parsed = {.home_key = "home", .idle_ms = IDLE_MS};
    for (int option; (option = getopt_long(argc, argv, "h", options, NULL)) != -1;) {
        if (option == 'k')
            parsed.home_key = parse_home_key(optarg);
        else if (option == 'i')
            parsed.idle_ms = parse_idle_ms(optarg);
        else if (option == 's')
            setenv("SLCDC_SOCKET", optarg, true);
        else if (option == 'h')
            exit(puts(USAGE) == EOF);
        else if (option == 'v')
            exit(puts("slcdc-launcher " PACKAGE_VERSION) == EOF);
        else
            errx(EXIT_USAGE, "see slcdc-launcher --help");
    }
    if (argc - optind > 1)
        errx(EXIT_USAGE, "give one file of games at most; see slcdc-launcher --help");
    parsed.file = argv[optind];
    return parsed;
}
