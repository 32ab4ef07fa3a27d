/* main.c: slcdc-invaders, between the arcade and the daemon, the clock and the terminal. */
#include "clients/games/invaders/invaders.h"
#include "clients/terminal/terminal.h"
#include "lib/base/clock.h"

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <getopt.h>
#include <poll.h>
#include <slcdc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define USAGE                                                                                      \
    "Usage: slcdc-invaders [OPTION]...\n"                                                          \
    "Shoot the digits before they reach your ship. You aim by pressing a number\n"                 \
    "key, which must match the digit. To hit a 7, go to its row, press 7 and fire.\n\n"            \
    "Options:\n"                                                                                   \
    "  --seed N       seed the random numbers, to replay the same game\n"                          \
    "  --socket PATH  the daemon's socket; overrides $SLCDC_SOCKET\n"                              \
    "  --help         print help\n"                                                                \
    "  --version      print the version\n\n"

#define KEYS                                                                                       \
    "Keys:\n"                                                                                      \
    "  0 to 9, Left, Right  aim\n"                                                                 \
    "  *, Up, Down          change row\n"                                                          \
    "  #, Space, Enter      start, and fire\n"                                                     \
    "  Escape               pause; when paused, end the game; between games, quit\n"               \
    "  q                    quit\n"

enum { EXIT_USAGE = 2, EXIT_UNREACHABLE = 3 };

struct invaders_process {
    struct slcdc *slcdc;
    struct arcade arcade;
    uint64_t caught_up_ms;
    int signal_fd; /* without a terminal */
    bool has_terminal, is_shown, is_disconnected, is_done;
    char reported[SCORES_ERROR_SIZE];
};

/* Time passes for the arcade only while it is shown. */
static void catch_up(struct invaders_process *program)
{
    uint64_t now = clock_now_ms();
    if (program->is_shown)
        arcade_advance(&program->arcade, now - program->caught_up_ms);
    program->caught_up_ms = now;
}

static void press(struct invaders_process *program, const char *key)
{
    catch_up(program);
    if (program->is_shown)
        arcade_press(&program->arcade, key);
    if (program->arcade.wants_to_quit)
        program->is_done = true;
}

static void draw_terminal(const struct invaders_process *program)
{
    if (!program->has_terminal)
        return;
    printf("\033[H\033[2JInvaders %s.\n\n" KEYS,
           program->is_shown ? "is on the LCD" : "is paused until the LCD shows it");
    printf("\n\033[?7h%s\033[?7l", program->arcade.scores.error);
    fflush(stdout);
}

/* Reports each error of the high-score file once. A terminal's full-screen view vanishes when the
 * game ends, so run() reports the error again then. */
static void report_scores(struct invaders_process *program)
{
    const char *error = program->arcade.scores.error;
    if (strcmp(error, program->reported) == 0)
        return;
    snprintf(program->reported, sizeof program->reported, "%s", error);
    if (program->has_terminal)
        draw_terminal(program);
    else if (*error)
        warnx("%s", error);
}

static void set_shown(struct invaders_process *program, bool is_shown)
{
    program->is_shown = is_shown;
    program->caught_up_ms = clock_now_ms();
    arcade_resume(&program->arcade);
    draw_terminal(program);
}

static int prepare(struct invaders_process *program)
{
    struct board board;
    int code = draw_prepare(program->slcdc, &board);
    if (!code)
        arcade_set_board(&program->arcade, &board);
    return code;
}

static int take_events(struct invaders_process *program)
{
    const struct slcdc_event *event;
    int code;
    while ((code = slcdc_next_event(program->slcdc, 0, &event)) > 0) {
        enum slcdc_event_type type = event->type;
        if (type == SLCDC_EVENT_KEY && event->pressed) {
            press(program, event->key);
        } else if (type == SLCDC_EVENT_SHOWN || type == SLCDC_EVENT_HIDDEN) {
            set_shown(program, type == SLCDC_EVENT_SHOWN);
        } else if (type == SLCDC_EVENT_CLOSED) {
            program->is_done = true;
        } else if (type == SLCDC_EVENT_DISCONNECTED) {
            program->is_disconnected = true;
            set_shown(program, false);
        } else if (type == SLCDC_EVENT_REDRAW) {
            program->is_disconnected = false;
            code = prepare(program);
            /* If the daemon has gone again, another redraw event will follow. */
            if (code && code != SLCDC_E_UNREACHABLE)
                break;
        }
    }
    return code;
}

static void take_input(struct invaders_process *program, int input)
{
    bool is_naming = program->is_shown && program->arcade.phase == PHASE_NAMING;
    /* The daemon does not see these keys, so tell it that someone is playing. */
    if (terminal_is_key(input))
        slcdc_call(program->slcdc, "screen.hold", NULL, NULL);
    if (input == TERMINAL_QUIT || (input == 'q' && !is_naming))
        program->is_done = true;
    else if (input == TERMINAL_REDRAW)
        set_shown(program, program->is_shown);
    else if (input != TERMINAL_TAB && terminal_key_name(input))
        press(program, terminal_key_name(input));
    else if (isascii(input))
        press(program, (char[]){(char)input, '\0'});
}

/* Returns as terminal_wait() does. */
static int wait_for_input(const struct invaders_process *program)
{
    int fd = slcdc_fd(program->slcdc);
    int timeout_ms = program->is_shown ? arcade_wait_ms(&program->arcade) : -1;
    if (program->has_terminal)
        return terminal_wait(fd, timeout_ms);
    struct pollfd fds[] = {{program->signal_fd, POLLIN}, {fd, POLLIN}};
    if (poll(fds, 2, timeout_ms) > 0 && fds[0].revents && read_is_ending_signal(program->signal_fd))
        return TERMINAL_QUIT;
    return TERMINAL_NOTHING;
}

/* Signals are read as input, with or without a terminal, so that a high score can be saved. */
static void open_input(struct invaders_process *program)
{
    program->has_terminal = terminal_is_ours();
    if (program->has_terminal) {
        if (!terminal_open())
            err(EXIT_FAILURE, "cannot set up the terminal");
        return;
    }
    program->signal_fd = open_signal_fd();
}

static int run(struct invaders_process *program)
{
    int code = slcdc_open_screen(program->slcdc, "invaders", SLCDC_NORMAL);
    if (!code)
        code = slcdc_listen(program->slcdc);
    if (!code)
        code = prepare(program);
    if (code)
        return code;
    scores_load(&program->arcade.scores);
    open_input(program);
    while (!(code = take_events(program)) && !program->is_done) {
        catch_up(program);
        report_scores(program);
        /* If a frame fails, the daemon or the screen has gone, and an event will say so. */
        if (!program->is_disconnected)
            draw_arcade(program->slcdc, &program->arcade);
        take_input(program, wait_for_input(program));
    }
    arcade_leave(&program->arcade);
    terminal_close();
    if (program->has_terminal)
        *program->reported = '\0';
    program->has_terminal = false;
    report_scores(program);
    return code;
}

static uint64_t parse_seed(const char *text)
{
    char *end;
    errno = 0;
    uint64_t seed = strtoull(text, &end, 10);
    if (!isdigit((unsigned char)*text) || *end || errno || seed > UINT32_MAX)
        errx(EXIT_USAGE, "--seed takes a number from 0 to %u, not \"%s\"", UINT32_MAX, text);
    return seed;
}

int main(int argc, char **argv)
{
    static const struct option options[] = {{"seed", required_argument, NULL, 'r'},
                                            {"socket", required_argument, NULL, 's'},
                                            {"help", no_argument, NULL, 'h'},
                                            {"version", no_argument, NULL, 'v'},
                                            {0}};
    const char *socket_path = NULL;
    uint64_t seed = clock_now_ms() * (uint64_t)getpid();
    for (int option; (option = getopt_long(argc, argv, "h", options, NULL)) != -1;) {
        if (option == 'r')
            seed = parse_seed(optarg);
        else if (option == 's')
            socket_path = optarg;
        else if (option == 'h')
            return puts(USAGE KEYS "\nSee slcdc-invaders(6).") == EOF;
        else if (option == 'v')
            return puts("slcdc-invaders " PACKAGE_VERSION) == EOF;
        else
            errx(EXIT_USAGE, "see slcdc-invaders --help");
    }
    if (optind < argc)
        errx(EXIT_USAGE, "\"%s\" is not an option; see slcdc-invaders --help", argv[optind]);

    struct invaders_process program = {.slcdc = slcdc_new(socket_path)};
    if (!program.slcdc)
        errx(EXIT_FAILURE, "out of memory");
    arcade_init(&program.arcade, seed);
    int code = run(&program);
    if (code)
        warnx("%s", slcdc_error(program.slcdc));
    slcdc_free(program.slcdc);
    if (code == SLCDC_E_UNREACHABLE || code == SLCDC_E_TIMEOUT)
        return EXIT_UNREACHABLE;
    return code ? EXIT_FAILURE : EXIT_SUCCESS;
}
