/* main.c: slcdc-usbport runs a program that was written for the course board, on a screen. */
#include "clients/usbport/draw.h"
#include "clients/usbport/port.h"
#include "clients/usbport/program.h"
#include "lib/base/clock.h"
#include "lib/base/fatal.h"
#include "lib/base/text_file.h"

#include <dirent.h>
#include <err.h>
#include <getopt.h>
#include <libgen.h>
#include <limits.h>
#include <poll.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#define WIRING_ENDING ".simul"

enum { EXIT_USAGE = 2, EXIT_UNREACHABLE = 3, MAX_WIRING_SIZE = 64 * 1024 };
/* The daemon keeps a screen in its place for 10 s after a key, and we extend that. */
enum { HOLD_EVERY_MS = 5000, IN_PLAY_MS = 20000 };

struct usbport_options {
    const char *socket, *wiring, *class_path;
    const char *target; /* the jar, or the main class */
    char **arguments;   /* for the program */
    int argument_count;
};

struct usbport_game {
    struct program program;
    struct course_port port;
    struct course_screen screen;
    bool is_shown, is_closed, has_warned;
    uint64_t hidden_ms, paused_ms; /* when it was last covered, and for how long in all */
    uint64_t read_ms;              /* when the read that waits came, or PORT_NEVER */
    uint64_t key_ms, hold_ms;      /* the last key, and the next screen.hold */
};

static struct usbport_options parse_options(int argc, char **argv)
{
    static const struct option table[] = {
        {"wiring", required_argument, NULL, 'w'}, {"class-path", required_argument, NULL, 'c'},
        {"socket", required_argument, NULL, 's'}, {"help", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, 'v'},      {0}};
    struct usbport_options options = {0};
    for (int option; (option = getopt_long(argc, argv, "h", table, NULL)) != -1;) {
        if (option == 'w')
            options.wiring = optarg;
        else if (option == 'c')
            options.class_path = optarg;
        else if (option == 's')
            options.socket = optarg;
        else if (option == 'v')
            exit(puts("slcdc-usbport " PACKAGE_VERSION) == EOF);
        else if (option == 'h')
            exit(
                puts(
                    "Usage: slcdc-usbport [OPTION]... FILE.jar [-- ARGUMENT...]\n"
                    "   or: slcdc-usbport [OPTION]... --class-path PATH MAIN_CLASS\n"
                    "Run a Java or Kotlin program that uses the class isel.leic.UsbPort.\n"
                    "For arcade games, the key $ inserts a coin and m toggles maintenance mode.\n\n"
                    "Options:\n"
                    "  --wiring FILE      read the pin assignments from this .simul file instead\n"
                    "                     of looking for one beside the jar\n"
                    "  --class-path PATH  run MAIN_CLASS from these folders and jars\n"
                    "  --socket PATH      the daemon's socket; overrides $SLCDC_SOCKET\n"
                    "  --help             print help\n"
                    "  --version          print the version\n\n"
                    "See slcdc-usbport(1).") == EOF);
        else
            errx(EXIT_USAGE, "wrong usage; see slcdc-usbport --help");
    }
    if (optind == argc)
        errx(EXIT_USAGE, "name %s; see slcdc-usbport --help",
             options.class_path ? "the main class" : "a jar");
    options.target = argv[optind];
    options.arguments = argv + optind + 1;
    options.argument_count = argc - optind - 1;
    return options;
}

static bool ends_with(const char *text, const char *ending)
{
    size_t length = strlen(text), ending_length = strlen(ending);
    return length >= ending_length && strcasecmp(text + length - ending_length, ending) == 0;
}

static int is_wiring_file(const struct dirent *entry)
{
    return entry->d_name[0] != '.' && ends_with(entry->d_name, WIRING_ENDING);
}

/* Chooses the .simul file that has the program's name, or else the only one in the folder. Returns
 * false if there is none. */
static bool find_wiring_file(char path[PATH_MAX], const char *folder, const char *name)
{
    char wanted[NAME_MAX + sizeof WIRING_ENDING];
    snprintf(wanted, sizeof wanted, "%s" WIRING_ENDING, name);
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_wiring_file, alphasort), chosen = count == 1 ? 0 : -1;
    for (int i = 0; i < count; i++)
        if (strcasecmp(entries[i]->d_name, wanted) == 0)
            chosen = i;
    if (chosen < 0 && count > 1)
        errx(EXIT_USAGE, "%s has several wiring files, such as %s and %s; choose one with --wiring",
             folder, entries[0]->d_name, entries[1]->d_name);
    if (chosen >= 0)
        snprintf(path, PATH_MAX, "%s/%s", folder, entries[chosen]->d_name);
    for (int i = 0; i < count; i++)
        free(entries[i]);
    free(entries);
    return chosen >= 0;
}

static struct course_wiring read_wiring(const char *path)
{
    size_t size;
    char *bytes = text_file_read(path, MAX_WIRING_SIZE, &size);
    if (!bytes)
        err(EXIT_USAGE, "cannot read %s", path);
    char *text = text_file_decode(bytes, &size);
    free(bytes);
    if (!text || strlen(text) != size)
        errx(EXIT_USAGE, "%s: this is not text; save the file as UTF-8", path);
    static struct netlist netlist;
    netlist.file = path;
    netlist.messages = stderr;
    struct course_wiring wiring;
    bool is_read = netlist_parse(&netlist, text) && wiring_trace(&wiring, &netlist);
    free(text);
    if (!is_read)
        exit(EXIT_USAGE);
    return wiring;
}

static struct course_wiring choose_wiring(const char *path, const char *folder, const char *name)
{
    char found[PATH_MAX];
    if (!path && find_wiring_file(found, folder, name))
        path = found;
    struct course_wiring wiring = path ? read_wiring(path) : wiring_usual(SPACE_INVADERS_BOARD);
    if (path)
        warnx("using the wiring in %s:", path);
    else
        warnx("there is no " WIRING_ENDING " file in %s; using the course's usual pins:", folder);
    wiring_print(stderr, &wiring);
    return wiring;
}

static void redraw(struct usbport_game *game)
{
    struct course_picture picture = game->port.drawn;
    if (game->has_warned && !game->port.was_lit)
        memcpy(picture.codes[0], "Wrong wiring?", strlen("Wrong wiring?"));
    draw_picture(&game->screen, &picture, game->port.wiring.score.pins.score_select);
}

static void warn_of_wiring(struct usbport_game *game)
{
    warnx("the program writes to the port, but no valid frame turns the LCD on, so the wiring is "
          "probably wrong; name the program's " WIRING_ENDING " file with --wiring");
    game->has_warned = true;
}

static void set_shown(struct usbport_game *game, bool is_shown, uint64_t now_ms)
{
    if (is_shown && !game->is_shown)
        game->paused_ms += now_ms - game->hidden_ms;
    if (!is_shown && game->is_shown)
        game->hidden_ms = now_ms;
    game->is_shown = is_shown;
}

static int take_events(struct usbport_game *game)
{
    const struct slcdc_event *event;
    int code;
    while ((code = slcdc_next_event(game->screen.slcdc, 0, &event)) > 0) {
        uint64_t now_ms = clock_now_ms();
        switch (event->type) {
        case SLCDC_EVENT_KEY:
            if (event->pressed && port_press(&game->port, event->key)) {
                game->key_ms = now_ms;
                game->hold_ms = now_ms + HOLD_EVERY_MS;
            }
            break;
        case SLCDC_EVENT_SHOWN:
        case SLCDC_EVENT_HIDDEN:
        case SLCDC_EVENT_DISCONNECTED:
            set_shown(game, event->type == SLCDC_EVENT_SHOWN, now_ms);
            break;
        case SLCDC_EVENT_REDRAW:
            if (draw_prepare(&game->screen) == 0)
                redraw(game);
            break;
        case SLCDC_EVENT_CLOSED:
            game->is_closed = true;
            break;
        default:
            break;
        }
    }
    return code;
}

/* Each request is written whole, so a read of an even size never splits one. */
static void take_requests(struct usbport_game *game)
{
    uint8_t bytes[REQUEST_PIPE_SIZE];
    ssize_t size = read(game->program.requests, bytes, sizeof bytes);
    if (size == 0) {
        close(game->program.requests);
        game->program.requests = -1;
    }
    uint64_t now_ms = clock_now_ms();
    bool was_guess = game->port.wiring.is_guess;
    for (ssize_t at = 0; at + REQUEST_SIZE <= size; at += REQUEST_SIZE) {
        if (bytes[at] == REQUEST_WRITE)
            port_write(&game->port, bytes[at + 1], now_ms);
        else if (bytes[at] == REQUEST_READ)
            game->read_ms = now_ms;
        else if (bytes[at] == REQUEST_TIME)
            program_reply(&game->program, (uint64_t)clock_wall_ms() - game->paused_ms);
    }
    if (was_guess && !game->port.wiring.is_guess) {
        warnx("the program sends 5-bit frames; changing to Roulette's board:");
        wiring_print(stderr, &game->port.wiring);
    }
}

/* Does what is due, and returns when to call it again. */
static uint64_t run_timers(struct usbport_game *game)
{
    struct course_port *port = &game->port;
    uint64_t now_ms = clock_now_ms(), answer_ms = PORT_NEVER;
    if (game->read_ms != PORT_NEVER)
        answer_ms = game->read_ms + (uint64_t)port_read_delay_ms(port);
    if (now_ms >= answer_ms) {
        program_reply(&game->program, port_read(port));
        game->read_ms = answer_ms = PORT_NEVER;
    }
    uint64_t picture_ms = port_picture_due_ms(port, game->read_ms != PORT_NEVER);
    if (now_ms >= picture_ms) {
        port_take_picture(port);
        redraw(game);
        picture_ms = PORT_NEVER;
    }
    uint64_t warning_ms = game->has_warned ? PORT_NEVER : port_wrong_wiring_due_ms(port);
    if (now_ms >= warning_ms) {
        warn_of_wiring(game);
        redraw(game);
    }
    if (now_ms >= game->hold_ms) {
        bool is_in_play = now_ms < game->key_ms + IN_PLAY_MS;
        if (is_in_play)
            slcdc_call(game->screen.slcdc, "screen.hold", NULL, NULL);
        game->hold_ms = is_in_play ? now_ms + HOLD_EVERY_MS : PORT_NEVER;
    }
    return MIN(MIN(answer_ms, picture_ms), MIN(warning_ms, game->hold_ms));
}

static int ms_until(uint64_t due_ms)
{
    uint64_t now_ms = clock_now_ms();
    if (due_ms == PORT_NEVER)
        return -1;
    return due_ms > now_ms ? (int)(due_ms - now_ms) : 0;
}

static int fail_with(struct slcdc *slcdc, int code)
{
    warnx("%s", slcdc_error(slcdc));
    return code == SLCDC_E_UNREACHABLE || code == SLCDC_E_TIMEOUT ? EXIT_UNREACHABLE : 1;
}

/* While the screen is covered, the program's requests are left waiting, and that pauses it. Returns
 * the exit status. */
static int play(struct usbport_game *game)
{
    enum { DAEMON, REQUESTS, SIGNALS, WAITED_FOR };
    while (!game->is_closed) {
        int timeout_ms = game->is_shown ? ms_until(run_timers(game)) : -1;
        struct pollfd waits[WAITED_FOR] = {
            [DAEMON] = {slcdc_fd(game->screen.slcdc), POLLIN},
            [REQUESTS] = {game->is_shown ? game->program.requests : -1, POLLIN},
            [SIGNALS] = {game->program.signals, POLLIN},
        };
        poll(waits, WAITED_FOR, timeout_ms);
        if (waits[REQUESTS].revents)
            take_requests(game);
        int code = waits[DAEMON].revents ? take_events(game) : 0;
        if (code)
            return fail_with(game->screen.slcdc, code);
        int status = waits[SIGNALS].revents ? program_status(&game->program) : PROGRAM_RUNS;
        if (status != PROGRAM_RUNS)
            return status;
    }
    return 0;
}

/* The jar's name without its folder and ending, or the main class. */
static void name_program(char name[NAME_MAX], const struct usbport_options *options)
{
    const char *slash = strrchr(options->target, '/');
    snprintf(name, NAME_MAX, "%s", slash ? slash + 1 : options->target);
    if (!options->class_path && ends_with(name, ".jar"))
        *strrchr(name, '.') = '\0';
}

static int open_screen(struct course_screen *screen, const char *name)
{
    int code = slcdc_open_screen(screen->slcdc, name, SLCDC_NORMAL);
    if (code == SLCDC_E_PARAMS || code == SLCDC_E_ARGUMENT) /* a file may have any name */
        code = slcdc_open_screen(screen->slcdc, "usbport", SLCDC_NORMAL);
    if (!code)
        code = slcdc_listen(screen->slcdc);
    return code ? code : draw_prepare(screen);
}

static void start_program(struct program *program, const struct usbport_options *options,
                          const char *classes, const char *folder)
{
    char **arguments = allocated(calloc((size_t)options->argument_count + 4, sizeof *arguments));
    char jar[PATH_MAX], **next = arguments;
    if (options->class_path) {
        *next++ = (char *)"-classpath";
        *next++ = (char *)options->class_path;
        *next++ = (char *)options->target;
    } else {
        if (!realpath(options->target, jar))
            err(EXIT_USAGE, "cannot read %s", options->target);
        *next++ = (char *)"-jar";
        *next++ = jar;
    }
    memcpy(next, options->arguments, (size_t)options->argument_count * sizeof *next);
    program_start(program, classes, folder, arguments);
    free(arguments);
}

int main(int argc, char **argv)
{
    struct usbport_options options = parse_options(argc, argv);
    if (!options.class_path && access(options.target, R_OK) != 0)
        err(EXIT_USAGE, "cannot read %s", options.target);
    char name[NAME_MAX], path[PATH_MAX];
    name_program(name, &options);
    snprintf(path, sizeof path, "%s", options.target);
    const char *folder = options.class_path ? "." : dirname(path);
    struct course_wiring wiring = choose_wiring(options.wiring, folder, name);
    const char *classes = program_find_classes();

    static struct usbport_game game = {.read_ms = PORT_NEVER, .hold_ms = PORT_NEVER};
    struct slcdc *slcdc = game.screen.slcdc = allocated(slcdc_new(options.socket));
    int code = open_screen(&game.screen, name);
    if (code)
        return fail_with(slcdc, code);
    port_open(&game.port, &wiring);
    redraw(&game);
    game.hidden_ms = clock_now_ms();
    start_program(&game.program, &options, classes, folder);
    int status = play(&game);

    slcdc_free(slcdc);
    program_stop(&game.program);
    if (!game.has_warned && port_wrong_wiring_due_ms(&game.port) != PORT_NEVER)
        warn_of_wiring(&game);
    port_close(&game.port);
    return status;
}
