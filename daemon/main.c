/* main.c: the command line, and the order in which things start and stop. */
#include "daemon/config/file.h"
#include "daemon/daemon.h"
#include "daemon/report.h"
#include "daemon/server/listener.h"
#include "lib/base/fatal.h"
#include "lib/base/log.h"
#include "lib/base/systemd.h"
#include "protocol/protocol.h"

#include <fnmatch.h>
#include <getopt.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#define DEFAULT_CONFIG SYSCONFDIR "/slcdcd.conf"

enum { EXIT_USAGE = 2 };

enum daemon_option {
    OPT_CONFIG,
    OPT_SOCKET,
    OPT_SIMULATE,
    OPT_TRACE,
    OPT_CHECK_CONFIG,
    OPT_WIRING,
    OPT_LIST_DEVICES,
    OPT_HELP,
    OPT_VERSION,
    OPTION_COUNT
};

static const struct {
    const char *name, *argument, *summary;
} option_table[OPTION_COUNT] = {
    [OPT_CONFIG] = {"config", "FILE", "read FILE instead of " DEFAULT_CONFIG},
    [OPT_SOCKET] = {"socket", "PATH", "listen on PATH instead of " PROTOCOL_DEFAULT_SOCKET},
    [OPT_SIMULATE] = {"simulate", NULL, "drive a simulated board instead of an FT232H"},
    [OPT_TRACE] = {"trace", "FILE", "record the output signals in FILE, in VCD format"},
    [OPT_CHECK_CONFIG] = {"check-config", NULL, "check the configuration, and exit"},
    [OPT_WIRING] = {"wiring", "[FILE.svg]", "print the wiring or draw it as SVG, and exit"},
    [OPT_LIST_DEVICES] = {"list-devices", NULL, "list the usable FTDI chips, and exit"},
    [OPT_HELP] = {"help", NULL, "print this help"},
    [OPT_VERSION] = {"version", NULL, "print the version"},
};

struct process {
    const char *options[OPTION_COUNT]; /* the argument, "" if it takes none, NULL if not given */
    struct daemon daemon;
    struct listener listener;
    bool failed;
};

static int print_help(void)
{
    puts("Usage: slcdcd [OPTION]...\n"
         "Let programs share an LCD and a score display that are wired to an FT232H.\n");
    for (int id = 0; id < OPTION_COUNT; id++) {
        const char *argument = option_table[id].argument;
        int width = printf("  --%s %s", option_table[id].name, argument ? argument : "");
        printf("%*s%s\n", 23 - width, "", option_table[id].summary);
    }
    puts("\nslcdcd stays in the foreground and logs to standard error. See slcdcd(8).");
    return EXIT_SUCCESS;
}

static bool parse_options(int argc, char **argv, const char **options)
{
    struct option table[OPTION_COUNT + 1] = {0};
    for (int id = 0; id < OPTION_COUNT; id++) {
        const char *argument = option_table[id].argument;
        int has_argument = no_argument;
        if (argument)
            has_argument = *argument == '[' ? optional_argument : required_argument;
        table[id] = (struct option){option_table[id].name, has_argument, NULL, id};
    }
    for (int id; (id = getopt_long(argc, argv, "h", table, NULL)) != -1;) {
        if (id == '?')
            return false;
        options[id == 'h' ? OPT_HELP : id] = optarg ? optarg : "";
    }
    const char **picture = &options[OPT_WIRING];
    if (*picture && !**picture && optind < argc)
        *picture = argv[optind++];
    if (*picture && **picture && fnmatch("*.svg", *picture, FNM_CASEFOLD) != 0) {
        log_line(
            "the file after --wiring must end in .svg; to name a configuration file, use --config");
        return false;
    }
    if (optind < argc)
        log_line("unexpected argument \"%s\"", argv[optind]);
    return optind == argc;
}

static const char *config_path(const struct process *process)
{
    return process->options[OPT_CONFIG] ? process->options[OPT_CONFIG] : DEFAULT_CONFIG;
}

/* Logs an error with `suffix` after it. */
static bool load_config(const struct process *process, struct config *config, const char *suffix)
{
    char error[CONFIG_ERROR_SIZE];
    if (!config_load(config, config_path(process), !process->options[OPT_CONFIG], error)) {
        log_line("%s%s", error, suffix);
        return false;
    }
    if (process->options[OPT_SIMULATE])
        config->simulate = true;
    if (config->warning && !process->options[OPT_WIRING])
        log_line("warning: %s", config->warning);
    return true;
}

static void on_signal(evutil_socket_t number, short what, void *context)
{
    struct process *process = context;
    daemon_finish(&process->daemon);
}

static void on_hangup(evutil_socket_t number, short what, void *context)
{
    struct process *process = context;
    struct config config;
    if (!load_config(process, &config, "; the old configuration stays in force"))
        return;
    process->failed = !daemon_reload(&process->daemon, &config);
    if (process->failed)
        event_base_loopbreak(process->daemon.base);
    else
        log_line("reloaded the configuration");
}

static bool run(struct process *process, struct event_base *base, const struct config *config)
{
    const char *trace = process->options[OPT_TRACE];
    bool served =
        daemon_start(&process->daemon, base, config) &&
        (!trace || trace_open(&process->daemon.service.display.trace, trace, &config->wiring));
    listener_start(&process->listener, &process->daemon.connections);
    struct event *watchdog = served ? systemd_ready(base) : NULL;
    served = served && event_base_dispatch(base) == 0 && !process->failed;
    if (watchdog)
        event_free(watchdog);
    /* While the socket exists, no new daemon can start and load the old state file. */
    saver_stop(&process->daemon.service.saver);
    listener_stop(&process->listener);
    daemon_stop(&process->daemon);
    return served;
}

static bool listen_somewhere(struct process *process)
{
    const char *path = process->options[OPT_SOCKET];
    int fd = -1;
    if (systemd_take_socket(&fd))
        return listener_adopt(&process->listener, fd);
    return listener_open(&process->listener, path ? path : PROTOCOL_DEFAULT_SOCKET);
}

/* Jansson reports a lack of memory as wrong JSON, or leaves a member out. Either would lose saved
 * screens, so it ends the daemon, as any other failed allocation does. */
static void *allocate_for_json(size_t size)
{
    return allocated(malloc(size));
}

static int serve(struct process *process, const struct config *config)
{
    struct event_base *base = event_base_new();
    if (!base)
        return EXIT_FAILURE;
    json_set_alloc_funcs(allocate_for_json, free);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    struct event *signals[] = {
        evsignal_new(base, SIGTERM, on_signal, process),
        evsignal_new(base, SIGINT, on_signal, process),
        evsignal_new(base, SIGHUP, on_hangup, process),
    };
    enum { SIGNAL_EVENTS = sizeof signals / sizeof(void *) };
    for (int i = 0; i < SIGNAL_EVENTS; i++)
        evsignal_add(signals[i], NULL);

    bool served = listen_somewhere(process) && run(process, base, config);
    for (int i = 0; i < SIGNAL_EVENTS; i++)
        event_free(signals[i]);
    event_base_free(base);
    return served ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* The list helps to write the configuration, so it must work even if that is wrong. */
static int list_devices(const struct process *process)
{
    struct config config;
    char error[CONFIG_ERROR_SIZE];
    bool is_valid = config_load(&config, config_path(process), true, error);
    return report_devices(is_valid ? &config : NULL) ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int argc, char **argv)
{
    struct process process = {0};
    struct config config;
    if (!parse_options(argc, argv, process.options)) {
        fputs("Try 'slcdcd --help'.\n", stderr);
        return EXIT_USAGE;
    }
    if (process.options[OPT_HELP])
        return print_help();
    if (process.options[OPT_VERSION])
        return puts("slcdcd " PACKAGE_VERSION) < 0;
    if (process.options[OPT_LIST_DEVICES])
        return list_devices(&process);
    if (!load_config(&process, &config, ""))
        return EXIT_FAILURE;
    if (process.options[OPT_WIRING])
        return report_wiring(&config, process.options[OPT_WIRING]) ? EXIT_SUCCESS : EXIT_FAILURE;
    if (process.options[OPT_CHECK_CONFIG]) {
        report_config(config_path(&process), &config);
        return EXIT_SUCCESS;
    }
    return serve(&process, &config);
}
