/* runner.c: a one-button game, and a tour of libslcdc in five steps. Jump the cacti, and stay
 * under the birds. Only the clock and the keys of the terminal come from elsewhere. */
#include "clients/terminal/terminal.h"
#include "lib/base/clock.h"

#include <err.h>
#include <getopt.h>
#include <slcdc.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#define HINT "\033[HRunner is on the LCD. Any key jumps, Escape pauses, and q quits."

enum { TRACK = 40, WIDE_COLS = 16, RUNNER_COL = 1, JUMP_STEPS = 3, MAX_SCORE = 999999 };
enum { SLOWEST_MS = 260, FASTEST_MS = 90, CRASH_MS = 600, RESUME_MS = 1000 };
enum thing { NOTHING, CACTUS, BIRD };

struct runner_game {
    int cols, rows;
    int best; /* of the runs since the program started */
    bool is_shown, is_done;
    enum { WAITING, RUNNING, PAUSED, CRASHED } state;
    enum thing track[TRACK];
    int gap;         /* steps until the next thing comes in */
    int air;         /* steps until the runner lands */
    int score;       /* steps run */
    uint64_t due_ms; /* the next step; after a crash, when keys count again */
};

/* The rules: one for keys, and one for the clock. */
static void press(struct runner_game *game, const char *key)
{
    bool is_escape = strcmp(key, "escape") == 0;
    if (!game->is_shown || (game->state == CRASHED && clock_now_ms() < game->due_ms))
        return;
    if (game->state == RUNNING && is_escape) {
        game->state = PAUSED;
    } else if (game->state == RUNNING) {
        game->air = game->air ? game->air : JUMP_STEPS;
    } else if (game->state == PAUSED) {
        game->state = is_escape ? WAITING : RUNNING;
        game->best = MAX(game->best, game->score);
        game->due_ms = clock_now_ms() + RESUME_MS;
    } else if (is_escape || strcmp(key, "*") == 0) { /* a keypad has no Escape */
        game->is_done = true;
    } else {
        *game = (struct runner_game){game->cols, game->rows, game->best, .is_shown = true,
                                     .state = RUNNING};
    }
}

static void step(struct runner_game *game)
{
    memmove(game->track, game->track + 1, sizeof game->track - sizeof *game->track);
    game->track[TRACK - 1] = NOTHING;
    if (!game->gap--) {
        game->track[game->cols - 1] = game->score && random() % 3 == 0 ? BIRD : CACTUS;
        game->gap = JUMP_STEPS + (int)(random() % 5);
    }
    game->air = MAX(game->air - 1, 0);
    game->score = MIN(game->score + 1, MAX_SCORE);
    game->due_ms = clock_now_ms() + MAX(SLOWEST_MS - game->score / 2, FASTEST_MS);
    if (game->track[RUNNER_COL] == (game->air ? BIRD : CACTUS)) {
        game->state = CRASHED;
        game->best = MAX(game->best, game->score);
        game->due_ms = clock_now_ms() + CRASH_MS;
    }
}

/* 1. Ask for the panel's size, and define the glyphs. They belong to this program's screen, so
 * other programs cannot disturb them. Calls return 0, or a negative code. */
static int prepare(struct slcdc *slcdc, struct runner_game *game)
{
    static const struct {
        const char *name;
        unsigned char rows[8]; /* from the top; bit 4 is the leftmost pixel */
    } glyphs[] = {
        {"stride", {0x06, 0x06, 0x0C, 0x17, 0x04, 0x0A, 0x11, 0x11}},
        {"tread", {0x06, 0x06, 0x04, 0x0E, 0x04, 0x06, 0x0A, 0x02}},
        {"leap", {0x06, 0x16, 0x0F, 0x04, 0x1B, 0x00, 0x00, 0x00}},
        {"crash", {0x00, 0x15, 0x0E, 0x1B, 0x0E, 0x15, 0x00, 0x00}},
        {"cactus", {0x00, 0x04, 0x05, 0x15, 0x16, 0x0C, 0x04, 0x04}},
        {"bird", {0x00, 0x11, 0x0A, 0x04, 0x00, 0x00, 0x00, 0x00}},
    };
    int code = slcdc_get_size(slcdc, &game->cols, &game->rows);
    for (size_t i = 0; !code && i < sizeof glyphs / sizeof *glyphs; i++)
        code = slcdc_define_glyph(slcdc, glyphs[i].name, glyphs[i].rows);
    return code;
}

/* A panel of one row has the best score beside the last, if there is room. */
static void draw_result(struct slcdc *slcdc, const struct runner_game *game, int col)
{
    int ground = game->rows - 1;
    char text[64];
    if (ground > 0) {
        slcdc_printf(slcdc, ground - 1, col, "%d m", game->score);
        slcdc_printf(slcdc, ground, col, game->cols >= WIDE_COLS ? "Best %d m" : "Hi%4d",
                     game->best);
    } else if (snprintf(text, sizeof text, "%d m Best %d", game->score, game->best) <=
               game->cols - RUNNER_COL - 1) {
        slcdc_write(slcdc, 0, MIN(col, game->cols - (int)strlen(text)), text);
    } else {
        slcdc_printf(slcdc, 0, col, "%d m", game->score);
    }
}

static const char *pose_of(const struct runner_game *game)
{
    if (game->state == CRASHED)
        return "crash";
    if (game->air)
        return "leap";
    return game->score % 2 ? "stride" : "tread";
}

/* 2. Draw everything, every time. The calls of a frame reach the LCD as one picture, and the
 * daemon sends only the cells that changed, so clearing first does not flicker. */
static void draw(struct slcdc *slcdc, const struct runner_game *game)
{
    int ground = game->rows - 1, sky = MAX(ground - 1, 0);
    slcdc_begin(slcdc);
    slcdc_clear(slcdc);
    for (int col = 0; game->state == RUNNING && col < game->cols; col++) {
        if (game->track[col] == BIRD)
            slcdc_put_glyph(slcdc, sky, col, "bird");
        if (game->track[col] == CACTUS)
            slcdc_put_glyph(slcdc, ground, col, "cactus");
    }
    slcdc_put_glyph(slcdc, game->air ? sky : ground, RUNNER_COL, pose_of(game));
    int text_col = MAX(game->cols / 2 - 4, RUNNER_COL + 1);
    if (game->state == CRASHED)
        draw_result(slcdc, game, text_col);
    if (game->state == WAITING)
        slcdc_write(slcdc, sky, text_col, "RUNNER");
    if (game->state == PAUSED)
        slcdc_write(slcdc, sky, text_col, "PAUSED");
    if ((game->state == WAITING || game->state == PAUSED) && ground > 0)
        slcdc_write(slcdc, ground, text_col, game->cols >= WIDE_COLS ? "Any key runs" : "Press");
    slcdc_set_score(slcdc, game->score);
    /* A game in play keeps the display, and keeps it awake, even while no key is pressed. */
    if (game->state == RUNNING)
        slcdc_call(slcdc, "screen.hold", NULL, NULL);
    /* No failure here needs an answer. A board without a score display gives SLCDC_E_UNSUPPORTED,
     * and the rest is still drawn. If the daemon or the screen has gone, an event will say so. */
    slcdc_commit(slcdc);
}

/* 3. Take the events that have come. Other programs share the display, and the daemon may be
 * restarted at any time. */
static int take_events(struct slcdc *slcdc, struct runner_game *game)
{
    const struct slcdc_event *event;
    int code;
    while ((code = slcdc_next_event(slcdc, 0, &event)) > 0) {
        switch (event->type) {
        case SLCDC_EVENT_KEY:
            if (event->pressed)
                press(game, event->key);
            break;
        case SLCDC_EVENT_SHOWN:
            game->is_shown = true;
            if (game->state == RUNNING)
                game->due_ms = clock_now_ms() + RESUME_MS;
            break;
        case SLCDC_EVENT_HIDDEN:
        case SLCDC_EVENT_DISCONNECTED: /* the library reconnects by itself */
            game->is_shown = false;
            break;
        case SLCDC_EVENT_REDRAW: /* the screen is back but empty, or the panel has another size */
            if ((code = prepare(slcdc, game)) && code != SLCDC_E_UNREACHABLE)
                return code;
            break;
        case SLCDC_EVENT_CLOSED:
            game->is_done = true;
            break;
        default: /* later releases may add events */
            break;
        }
    }
    return code;
}

static int ms_until(uint64_t due_ms)
{
    uint64_t now_ms = clock_now_ms();
    return due_ms > now_ms ? (int)(due_ms - now_ms) : 0;
}

/* 4. Sleep until the library's descriptor is readable, a key is typed or a step is due. With no
 * terminal to read, poll() would do, or a time-out for slcdc_next_event(). */
static int play(struct slcdc *slcdc, struct runner_game *game)
{
    int code;
    while (!(code = take_events(slcdc, game)) && !game->is_done) {
        bool is_moving = game->is_shown && game->state == RUNNING;
        if (is_moving && clock_now_ms() >= game->due_ms)
            step(game);
        draw(slcdc, game);
        int input = terminal_wait(slcdc_fd(slcdc), is_moving ? ms_until(game->due_ms) : -1);
        if (input == TERMINAL_QUIT || input == 'q')
            break;
        /* The daemon does not see these keys, so tell it that someone is playing. */
        if (terminal_is_key(input))
            slcdc_call(slcdc, "screen.hold", NULL, NULL);
        if (input == TERMINAL_REDRAW)
            puts(HINT);
        else if (input != TERMINAL_NOTHING)
            press(game, input == TERMINAL_ESCAPE ? "escape" : "other");
    }
    return code;
}

/* Returns the socket's path, or NULL for the usual one. */
static const char *parse_options(int argc, char **argv)
{
    static const struct option options[] = {{"socket", required_argument, NULL, 's'},
                                            {"help", no_argument, NULL, 'h'},
                                            {"version", no_argument, NULL, 'v'},
                                            {0}};
    const char *path = NULL;
    int option;
    while ((option = getopt_long(argc, argv, "h", options, NULL)) == 's')
        path = optarg;
    if (option == 'h')
        exit(puts("Usage: slcdc-runner [OPTION]...\n"
                  "Jump over the obstacles. Any key jumps, Escape pauses, and q quits.\n\n"
                  "Options:\n"
                  "  --socket PATH  the daemon's socket; overrides $SLCDC_SOCKET\n"
                  "  --help         print help\n"
                  "  --version      print the version\n\n"
                  "See slcdc-runner(6).") == EOF);
    if (option == 'v')
        exit(puts("slcdc-runner " PACKAGE_VERSION) == EOF);
    if (option != -1)
        errx(2, "wrong usage; see slcdc-runner --help");
    if (optind < argc)
        errx(2, "unexpected argument \"%s\"; see slcdc-runner --help", argv[optind]);
    return path;
}

/* 5. Open a screen, and ask for keys. The screen ends with the program, however that ends. */
int main(int argc, char **argv)
{
    struct slcdc *slcdc = slcdc_new(parse_options(argc, argv));
    if (!slcdc)
        errx(1, "out of memory");
    struct runner_game game = {0};
    srandom((unsigned)clock_now_ms());
    int code = slcdc_open_screen(slcdc, "runner", SLCDC_NORMAL);
    if (!code)
        code = slcdc_listen(slcdc);
    if (!code)
        code = prepare(slcdc, &game);
    if (!code) {
        if (terminal_is_ours() && terminal_open())
            puts(HINT);
        code = play(slcdc, &game);
        terminal_close();
    }
    if (code)
        warnx("%s", slcdc_error(slcdc));
    slcdc_free(slcdc);
    if (code == SLCDC_E_UNREACHABLE || code == SLCDC_E_TIMEOUT)
        return 3;
    return code ? 1 : 0;
}
