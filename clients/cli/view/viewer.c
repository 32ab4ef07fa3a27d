#include "clients/cli/view/view.h"

#include "clients/cli/input/encoding.h"
#include "lib/base/clock.h"

#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <utf8proc.h>

#define FOOTER "q quits, Tab swaps screens, other keys go to the screen"

struct viewer {
    struct cli *cli;
    struct scene scene;
    char *frame; /* the last one written */
    bool full_screen, daemon_away, keys_refused, done;
};

static json_t *key_name(int key)
{
    if (terminal_key_name(key))
        return json_string(terminal_key_name(key));
    uint8_t utf8[UTF8_MAX];
    return json_stringn((const char *)utf8, (size_t)utf8proc_encode_char(key, utf8));
}

static void handle_key(struct viewer *viewer, int key)
{
    viewer->done = key == 'q';
    if (!viewer->done)
        viewer->keys_refused =
            cli_try(viewer->cli, "input.send", json_pack("{so}", "key", key_name(key)), NULL) ==
            SLCDC_E_FORBIDDEN;
}

__attribute__((noreturn)) static void die_of_errno(struct viewer *viewer, const char *what)
{
    int cause = errno;
    terminal_close();
    die(viewer->cli, EXIT_REFUSED, "cannot %s: %s", what, strerror(cause));
}

static void forget_frame(struct viewer *viewer)
{
    free(viewer->frame);
    viewer->frame = NULL;
}

/* A frame goes out whole, so that it cannot flicker, and only if it differs from the last. */
static void draw(struct viewer *viewer)
{
    struct scene *scene = &viewer->scene;
    if (!scene->snapshot.rows && !scene->snapshot.has_score)
        return;
    scene->alert = viewer->daemon_away    ? "daemon away"
                   : scene->snapshot.live ? NULL
                                          : "device away";
    if (!scene->alert && viewer->keys_refused)
        scene->alert = "not your screen";
    char *frame = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&frame, &size);
    if (!out)
        die_of_errno(viewer, "draw");
    if (viewer->full_screen) {
        draw_scene(out, scene, terminal_size());
    } else {
        draw_plain(out, &scene->snapshot);
        fprintf(out, "%s%s\n", scene->alert ? scene->alert : "", scene->alert ? "\n" : "");
    }
    if (fclose(out) != 0)
        die_of_errno(viewer, "draw");
    bool is_new = !viewer->frame || strcmp(frame, viewer->frame) != 0;
    forget_frame(viewer);
    viewer->frame = frame;
    for (ssize_t sent = 0; is_new && size; frame += sent, size -= (size_t)sent)
        if ((sent = write(STDOUT_FILENO, frame, size)) < 0)
            die_of_errno(viewer, "write standard output");
}

static void take_snapshot(struct viewer *viewer, const char *params)
{
    json_t *json = json_loads(params, 0, NULL);
    if (snapshot_parse(&viewer->scene.snapshot, json))
        viewer->daemon_away = false;
    if (json && viewer->cli->options[OPT_JSON]) {
        json_dumpf(json, stdout, JSON_COMPACT | JSON_ENSURE_ASCII);
        if (putchar('\n') == EOF || fflush(stdout) != 0)
            die_of_errno(viewer, "write standard output");
    }
    json_decref(json);
}

/* A stream gets every snapshot; the terminal needs only the latest. */
static void take_events(struct viewer *viewer)
{
    struct cli *cli = viewer->cli;
    const struct slcdc_event *event;
    int count;
    while ((count = slcdc_next_event(cli->slcdc, 0, &event)) > 0) {
        if (event->type == SLCDC_EVENT_DISCONNECTED) {
            viewer->daemon_away = true;
            if (cli->options[OPT_JSON])
                warn_user("warning: lost the connection to the daemon; waiting for it to return");
        } else if (event->type == SLCDC_EVENT_OTHER &&
                   strcmp(event->method, "display.changed") == 0) {
            take_snapshot(viewer, event->params);
        }
        if (!viewer->full_screen && !cli->options[OPT_JSON])
            draw(viewer);
    }
    if (count < 0) {
        terminal_close();
        die_of(cli, count);
    }
}

/* Sets the cursor's phase. Returns the milliseconds until the next, or -1 if nothing blinks. */
static int advance_blink(struct viewer *viewer)
{
    uint64_t ms = clock_now_ms();
    bool blinks = viewer->scene.snapshot.blink && !viewer->daemon_away;
    viewer->scene.blink_lit = blinks && ms / BLINK_MS % 2;
    return blinks ? BLINK_MS - (int)(ms % BLINK_MS) : -1;
}

static void run_full_screen(struct viewer *viewer)
{
    if (!terminal_open())
        die_of_errno(viewer, "set up the terminal");
    while (!viewer->done) {
        take_events(viewer);
        int timeout_ms = advance_blink(viewer);
        draw(viewer);
        int input = terminal_wait(slcdc_fd(viewer->cli->slcdc), timeout_ms);
        if (input == TERMINAL_QUIT)
            viewer->done = true;
        else if (input == TERMINAL_REDRAW)
            forget_frame(viewer);
        else if (input != TERMINAL_NOTHING)
            handle_key(viewer, input);
    }
    terminal_close();
}

/* Ends as soon as the reader of a pipe does, without waiting for the next change. */
static void run_stream(struct viewer *viewer)
{
    if (strcmp(nl_langinfo(CODESET), "ANSI_X3.4-1968") == 0)
        setlocale(LC_CTYPE, "C.UTF-8");
    struct pollfd fds[] = {{.fd = STDOUT_FILENO},
                           {.fd = slcdc_fd(viewer->cli->slcdc), .events = POLLIN}};
    while (!fds[0].revents) {
        take_events(viewer);
        if (poll(fds, 2, -1) < 0 && errno != EINTR)
            die_of_errno(viewer, "wait for the daemon");
    }
}

int viewer_run(struct cli *cli)
{
    const char *term = getenv("TERM");
    struct viewer viewer = {
        .cli = cli,
        .scene.footer = cli->options[OPT_HINT] ? cli->options[OPT_HINT] : FOOTER,
        .full_screen = !cli->options[OPT_JSON] && isatty(STDOUT_FILENO) &&
                       !(term && strcmp(term, "dumb") == 0),
    };
    setlocale(LC_CTYPE, "");
    json_decref(cli_call(cli, "display.watch", json_pack("{sb}", "pixels", true)));
    if (viewer.full_screen)
        run_full_screen(&viewer);
    else
        run_stream(&viewer);
    forget_frame(&viewer);
    return EXIT_OK;
}
