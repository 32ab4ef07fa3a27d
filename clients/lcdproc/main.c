/* main.c: slcdc-lcdproc, which shows LCDproc clients on the LCD of slcdcd. */
#include "clients/lcdproc/server.h"
#include "lib/base/fatal.h"

#include <err.h>
#include <getopt.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>

#define DEFAULT_ADDRESS "127.0.0.1:13666"
#define HELP                                                                                       \
    "Usage: slcdc-lcdproc [OPTION]...\n"                                                           \
    "Show LCDproc clients on the LCD of slcdcd. See slcdc-lcdproc(8).\n\n"                         \
    "  --listen ADDRESS:PORT  where clients connect; by default " DEFAULT_ADDRESS "\n"             \
    "  --charset NAME         the clients' character set, such as cp1251;\n"                       \
    "                         by default each string is read as UTF-8 or Latin-1\n"                \
    "  --menu-key KEY         the key that opens the clients' menu; by default escape\n"           \
    "  --enter-key KEY, --up-key KEY, --down-key KEY, --left-key KEY, --right-key KEY\n"           \
    "                         the other keys that operate the menu\n"                              \
    "  --socket PATH          the daemon's socket; overrides $SLCDC_SOCKET\n"                      \
    "  --help                 print this help\n"                                                   \
    "  --version              print the version"

enum { EXIT_USAGE = 2, EXIT_UNREACHABLE = 3, DAEMON_TIMEOUT_MS = 1000 };

struct bridge_options {
    const char *socket_path, *listen, *charset;
};

static struct bridge_options parse_options(int argc, char **argv, const char **keys)
{
    static const struct option known[] = {
        {"listen", required_argument},       {"socket", required_argument},
        {"charset", required_argument},      {"menu-key", required_argument},
        {"enter-key", required_argument},    {"up-key", required_argument},
        {"down-key", required_argument},     {"left-key", required_argument},
        {"right-key", required_argument},    {"help", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, 'v'}, {0},
    };
    struct bridge_options options = {.listen = DEFAULT_ADDRESS};
    const char **values[] = {&options.listen,      &options.socket_path, &options.charset,
                             &keys[DIALOG_ESCAPE], &keys[DIALOG_ENTER],  &keys[DIALOG_UP],
                             &keys[DIALOG_DOWN],   &keys[DIALOG_LEFT],   &keys[DIALOG_RIGHT]};
    int option, index;
    while ((option = getopt_long(argc, argv, "h", known, &index)) == 0)
        *values[index] = optarg;
    if (option == 'h')
        exit(puts(HELP) == EOF);
    if (option == 'v')
        exit(puts("slcdc-lcdproc " PACKAGE_VERSION) == EOF);
    if (option != -1)
        errx(EXIT_USAGE, "wrong usage; see slcdc-lcdproc --help");
    if (optind < argc)
        errx(EXIT_USAGE, "unexpected argument \"%s\"; see slcdc-lcdproc --help", argv[optind]);
    return options;
}

int main(int argc, char **argv)
{
    struct bridge bridge;
    bridge_init(&bridge);
    struct bridge_options options = parse_options(argc, argv, bridge.menu.keys);
    struct address address;
    if (!address_parse(options.listen, &address))
        errx(EXIT_USAGE,
             "--listen takes a numeric address and a port, such as " DEFAULT_ADDRESS
             " or [::1]:13666, not \"%s\"",
             options.listen);
    const char *error = options.charset ? charset_open(&bridge.charset, options.charset) : NULL;
    if (error)
        errx(EXIT_USAGE, "the charset \"%s\" %s", options.charset, error);
    signal(SIGPIPE, SIG_IGN);

    /* Clients that come while the daemon starts wait in the socket's queue. */
    int listening_fd = listener_open(&address);
    struct lcdproc_display display = {allocated(slcdc_new(options.socket_path)), &bridge};
    int code = display_prepare(&display);
    if (!code)
        code = MIN(slcdc_fd(display.slcdc), 0);
    if (code) {
        warnx("%s", slcdc_error(display.slcdc));
    } else {
        slcdc_set_timeout(display.slcdc, DAEMON_TIMEOUT_MS);
        listener_announce(listening_fd);
        server_run(&display, listening_fd);
    }
    display_free(&display);
    bridge_free(&bridge);
    return code == SLCDC_E_UNREACHABLE || code == SLCDC_E_TIMEOUT ? EXIT_UNREACHABLE : code != 0;
}
