/* main.c: slcdc-launcher, a menu of games, and the way back to it from any game. */
#include "clients/games/launcher/launcher.h"

#include "clients/call_json.h"
#include "clients/dialog/dialog.h"
#include "clients/games/common.h"
#include "lib/base/clock.h"
#include "lib/base/fatal.h"

#include <err.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/param.h>
#include <sys/wait.h>

enum { HOLD_S = 2, FAILURE_MS = 3000, ROWS_FOR_TITLE = 4, CAUSE_SIZE = 32 };
enum { STARTING_MS = 5000 }; /* how long "starting" shows, if the game opens no screen */
enum { ARRANGE_MS = 500 };   /* how often it looks for new screens of running games */

enum launcher_mode {
    MODE_GAMES,   /* the list of games is in front */
    MODE_PAUSED,  /* the choices for the game that was just left are in front */
    MODE_FAILURE, /* a message is in front */
    MODE_PLAYING,
    MODE_IDLE, /* the list is behind other screens, and any key brings it back */
};

enum { CHOICE_RESUME, CHOICE_END, CHOICE_OTHERS, CHOICES };
static const struct dialog_item choices[CHOICES] = {{"Resume"}, {"End game"}, {"Other games"}};

/* A connection has grabs of one kind, so the long press and the home key each need their own. */
enum { MENU, HOLD, HOME, CONNECTIONS };

struct launcher {
    struct slcdc *slcdc[CONNECTIONS];
    struct launcher_options options;
    struct games games;
    struct launcher_game *current; /* the one that is played or was just left */
    int cols, rows;
    struct board_keys keys;

    enum launcher_mode mode;
    uint64_t mode_ends_ms;
    bool is_placed;            /* the daemon has the launcher's screen where the mode wants it */
    uint64_t starting_ends_ms; /* 0 unless it waits for the first screen of the current game */
    bool is_done;
    struct dialog_item *items;
    struct dialog_list list, paused_list;
    const struct launcher_game *failed;
    char cause[CAUSE_SIZE];
};

static bool is_in_front(const struct launcher *launcher)
{
    return launcher->mode != MODE_PLAYING && launcher->mode != MODE_IDLE;
}

static void set_mode(struct launcher *launcher, enum launcher_mode mode)
{
    launcher->mode = mode;
    launcher->mode_ends_ms =
        clock_now_ms() + (uint64_t)(mode == MODE_FAILURE ? FAILURE_MS : launcher->options.idle_ms);
    launcher->is_placed = false;
    launcher->starting_ends_ms = 0;
}

/* Grabbing again also ends the timing of a key that is down. Returns a code of libslcdc. */
static int grab_long_press(struct launcher *launcher)
{
    const char *button = *launcher->keys.knob_button ? launcher->keys.knob_button : "enter";
    struct slcdc *slcdc = launcher->slcdc[HOLD];
    int code = call_json(slcdc, "input.grab",
                         json_pack("{s[ss] si}", "keys", button, "enter", "hold", HOLD_S));
    /* The key "enter" may be on a keypad. */
    if (code == SLCDC_E_UNSUPPORTED)
        code =
            call_json(slcdc, "input.grab", json_pack("{s[s] si}", "keys", button, "hold", HOLD_S));
    return code;
}

/* Learns what the board has. Returns a code of libslcdc. */
static int prepare(struct launcher *launcher)
{
    const struct board_keys *keys = &launcher->keys;
    int code = slcdc_get_size(launcher->slcdc[MENU], &launcher->cols, &launcher->rows);
    if (!code)
        code = board_keys_read(launcher->slcdc[MENU], &launcher->keys);
    if (code)
        return code;
    code = grab_long_press(launcher);
    if (code == SLCDC_E_FORBIDDEN)
        warnx("a long press cannot return from a game to the menu: %s",
              slcdc_error(launcher->slcdc[HOLD]));
    bool can_hold =
        code != SLCDC_E_UNSUPPORTED && (*keys->knob_button || board_keys_have(keys, "enter"));
    if (keys->count && !can_hold && !board_keys_have(keys, launcher->options.home_key))
        warnx("this board has no key that returns from a game to the menu; choose one with --home");
    return 0;
}

static void show_failure(struct launcher *launcher, const struct launcher_game *game,
                         const char *cause)
{
    warnx("%s %s", game->name, cause);
    if (launcher->mode == MODE_PLAYING && game != launcher->current)
        return;
    launcher->failed = game;
    snprintf(launcher->cause, sizeof launcher->cause, "%s", cause);
    set_mode(launcher, MODE_FAILURE);
}

/* Resumes a game, or has run() start it. If its last run is still ending, it starts afterwards. */
static void play(struct launcher *launcher, struct launcher_game *game)
{
    launcher->current = game;
    set_mode(launcher, MODE_PLAYING);
    /* The press that chose the game must not count as a long press. */
    grab_long_press(launcher);
    if (!game->supervisor || game->is_ending)
        launcher->starting_ends_ms = clock_now_ms() + STARTING_MS;
}

/* Returns false if that failed. */
static bool start_game(struct launcher *launcher)
{
    struct launcher_game *game = launcher->current;
    game->supervisor = process_start(game->command);
    if (game->supervisor > 0)
        return true;
    game->supervisor = 0;
    show_failure(launcher, game, "failed to start");
    return false;
}

static void go_home(struct launcher *launcher)
{
    if (launcher->mode == MODE_PLAYING) {
        launcher->paused_list.selected = CHOICE_RESUME;
        set_mode(launcher, MODE_PAUSED);
    } else if (launcher->mode == MODE_IDLE) {
        set_mode(launcher, MODE_GAMES);
    }
}

/* Beside the keys of dialogs, a knob works under any names, and so do the games' buttons. */
static enum dialog_key meaning_of(const struct board_keys *keys, const char *key)
{
    enum dialog_key meaning = dialog_key_named(key);
    if (meaning == DIALOG_UP || meaning == DIALOG_DOWN)
        return meaning;
    if (strcmp(key, keys->anticlockwise) == 0)
        return DIALOG_UP;
    if (strcmp(key, keys->clockwise) == 0 || strcmp(key, "row") == 0 || strcmp(key, "aim") == 0)
        return DIALOG_DOWN;
    if (strcmp(key, keys->knob_button) == 0 || strcmp(key, "fire") == 0 ||
        strcmp(key, "space") == 0)
        return DIALOG_ENTER;
    return meaning;
}

static void press_in_paused(struct launcher *launcher, enum dialog_key key)
{
    enum dialog_outcome outcome = dialog_list_press(&launcher->paused_list, key);
    int choice = outcome == DIALOG_CANCELLED ? CHOICE_RESUME : launcher->paused_list.selected;
    if (outcome == DIALOG_OPEN)
        return;
    if (choice == CHOICE_RESUME) {
        play(launcher, launcher->current);
        return;
    }
    if (choice == CHOICE_END) {
        launcher->current->is_ending = true;
        kill(launcher->current->supervisor, SIGTERM);
    }
    set_mode(launcher, MODE_GAMES);
}

static void press_in_games(struct launcher *launcher, enum dialog_key key)
{
    enum dialog_outcome outcome = dialog_list_press(&launcher->list, key);
    if (outcome == DIALOG_DONE)
        play(launcher, &launcher->games.all[launcher->list.selected]);
    if (outcome == DIALOG_CANCELLED)
        set_mode(launcher, MODE_IDLE);
}

/* A key that was grabbed was pressed while another screen showed, so it only brings the menu back.
 * The message of a failure takes no keys, because the player may still be firing. */
static void press(struct launcher *launcher, const char *name, bool was_grabbed)
{
    if (launcher->mode == MODE_IDLE)
        set_mode(launcher, MODE_GAMES);
    if (was_grabbed || launcher->mode == MODE_FAILURE)
        return;
    launcher->mode_ends_ms = clock_now_ms() + (uint64_t)launcher->options.idle_ms;
    enum dialog_key key = meaning_of(&launcher->keys, name);
    if (launcher->mode == MODE_GAMES)
        press_in_games(launcher, key);
    else if (launcher->mode == MODE_PAUSED)
        press_in_paused(launcher, key);
}

static void take_events(struct launcher *launcher, int connection)
{
    const struct slcdc_event *event;
    while (slcdc_next_event(launcher->slcdc[connection], 0, &event) > 0) {
        bool is_press = event->type == SLCDC_EVENT_KEY && event->pressed;
        if (connection != MENU) {
            if (is_press)
                go_home(launcher);
        } else if (is_press) {
            press(launcher, event->key, !*event->screen);
        } else if (event->type == SLCDC_EVENT_CLOSED) {
            launcher->is_done = true;
        } else if (event->type == SLCDC_EVENT_REDRAW) {
            /* A new daemon numbers the screens anew. */
            for (int i = 0; i < launcher->games.count; i++)
                launcher->games.all[i].last_seen_id = 0;
            prepare(launcher);
        }
    }
}

static void note_end(struct launcher *launcher, struct launcher_game *game, int status)
{
    bool was_ending = game->is_ending;
    game->supervisor = 0;
    game->is_ending = false;
    json_object_clear(game->priorities);
    bool is_wanted = game == launcher->current &&
                     (launcher->mode == MODE_PLAYING || launcher->mode == MODE_PAUSED);
    char cause[CAUSE_SIZE];
    if (was_ending && is_wanted)
        play(launcher, game);
    else if (!was_ending && process_describe_failure(status, cause, sizeof cause))
        show_failure(launcher, game, cause);
    else if (is_wanted)
        set_mode(launcher, MODE_GAMES);
}

static void collect_ended_games(struct launcher *launcher)
{
    for (int i = 0; i < launcher->games.count; i++) {
        struct launcher_game *game = &launcher->games.all[i];
        int status;
        if (game->supervisor && waitpid(game->supervisor, &status, WNOHANG) > 0)
            note_end(launcher, game, status);
    }
}

static bool is_any_running(const struct games *games)
{
    for (int i = 0; i < games->count; i++)
        if (games->all[i].supervisor)
            return true;
    return false;
}

/* On a panel of one row, the name gets at most two thirds of the room. */
static void add_message(struct dialog_view *view, const char *name, const char *text)
{
    if (view->rows > 1) {
        dialog_add_field(view, 0, 0, view->cols, name, true);
        dialog_add_field(view, 1, 0, view->cols, text, true);
        return;
    }
    int width = MIN(dialog_text_width(name), view->cols * 2 / 3);
    dialog_add_field(view, 0, 0, width, name, false);
    dialog_add_field(view, 0, width + 1, view->cols - width - 1, text, true);
}

static void draw(struct launcher *launcher)
{
    struct dialog_view view = dialog_view_of(launcher->cols, launcher->rows);
    bool has_title = launcher->rows >= ROWS_FOR_TITLE;
    if (launcher->mode == MODE_FAILURE) {
        add_message(&view, launcher->failed->name, launcher->cause);
    } else if (launcher->mode == MODE_PLAYING) {
        /* This shows until the game has drawn. */
        add_message(&view, launcher->current->name,
                    launcher->starting_ends_ms ? "starting" : "started");
    } else if (launcher->mode == MODE_PAUSED) {
        launcher->paused_list.title = has_title ? launcher->current->name : NULL;
        dialog_list_view(&launcher->paused_list, &view);
    } else {
        for (int i = 0; i < launcher->games.count; i++) {
            const struct launcher_game *game = &launcher->games.all[i];
            bool is_paused = game->supervisor && !game->is_ending;
            launcher->items[i] = (struct dialog_item){game->name, is_paused ? "paused" : NULL};
        }
        launcher->list.title = has_title ? "Games" : NULL;
        dialog_list_view(&launcher->list, &view);
    }
    dialog_draw(launcher->slcdc[MENU], &view);
    /* At the back, this hides the score of a paused game, which would show beside a clock or
     * another game. It fails on a board without digits. */
    call_json(launcher->slcdc[MENU], "score.mode",
              json_pack("{ss}", "mode", is_in_front(launcher) ? "on" : "off"));
}

/* The launcher's screen is in front, or at the back with only paused games behind it. While a game
 * starts, the screen is between those places: it covers a clock, and the game will cover it. While
 * a game is played the launcher takes no keys, because the game may be a script that grabs them. */
static void place_own_screen(struct launcher *launcher)
{
    struct slcdc *slcdc = launcher->slcdc[MENU];
    const char *priority = "background", *move = "screen.lower";
    if (is_in_front(launcher) || launcher->starting_ends_ms) {
        priority = is_in_front(launcher) ? "foreground" : "normal";
        move = "screen.raise";
    }
    call_json(slcdc, "screen.set", json_pack("{ss}", "priority", priority));
    slcdc_call(slcdc, move, NULL, NULL);
    call_json(slcdc, "input.listen", json_pack("{sb}", "on", launcher->mode != MODE_PLAYING));
    call_json(slcdc, "input.grab",
              json_pack("{s[] sb}", "keys", "any", launcher->mode == MODE_IDLE));
}

/* A game has started when it has a screen. A script may draw without owning one, so time counts
 * too. */
static bool has_just_started(struct launcher *launcher, const json_t *screens)
{
    if (!launcher->starting_ends_ms || launcher->current->is_ending)
        return false;
    return clock_now_ms() >= launcher->starting_ends_ms ||
           screens_may_show(screens, &launcher->games, launcher->current);
}

/* All the screens move in one frame, so no paused game shows in between. */
static void arrange(struct launcher *launcher)
{
    struct slcdc *slcdc = launcher->slcdc[MENU];
    if (launcher->is_placed && !is_any_running(&launcher->games))
        return;
    json_t *screens = screens_list(slcdc);
    if (!screens)
        return;
    if (has_just_started(launcher, screens))
        set_mode(launcher, MODE_PLAYING);
    slcdc_begin(slcdc);
    if (!launcher->is_placed)
        place_own_screen(launcher);
    screens_arrange(slcdc, screens, &launcher->games,
                    launcher->mode == MODE_PLAYING ? launcher->current : NULL,
                    !launcher->is_placed && !is_in_front(launcher));
    if (slcdc_commit(slcdc) != SLCDC_E_UNREACHABLE)
        launcher->is_placed = true;
    json_decref(screens);
}

/* -1 if nothing is due. */
static int wait_ms(const struct launcher *launcher)
{
    int most_ms = is_any_running(&launcher->games) ? ARRANGE_MS : -1;
    if (!is_in_front(launcher))
        return most_ms;
    uint64_t now_ms = clock_now_ms();
    int left_ms = launcher->mode_ends_ms > now_ms ? (int)(launcher->mode_ends_ms - now_ms) : 0;
    return most_ms < 0 ? left_ms : MIN(left_ms, most_ms);
}

/* If a call fails here, the daemon or the screen has gone, and an event will say so. */
static void run(struct launcher *launcher, int signal_fd)
{
    struct pollfd fds[CONNECTIONS + 1] = {[CONNECTIONS] = {signal_fd, POLLIN}};
    for (int i = 0; i < CONNECTIONS; i++)
        fds[i] = (struct pollfd){slcdc_fd(launcher->slcdc[i]), POLLIN};
    set_mode(launcher, MODE_GAMES);
    while (!launcher->is_done) {
        /* After a game has ended, the menu may show as soon as it is drawn, and must take keys. */
        if (is_in_front(launcher) && !launcher->is_placed)
            slcdc_listen(launcher->slcdc[MENU]);
        /* The screen changes while it is at the back, so that nothing flickers. */
        if (is_in_front(launcher))
            draw(launcher);
        arrange(launcher);
        if (!is_in_front(launcher))
            draw(launcher);
        /* Only now, so that the game's screen opens above the launcher's. */
        bool must_start = launcher->mode == MODE_PLAYING && !launcher->current->supervisor;
        if (must_start && !start_game(launcher))
            continue;
        int ready = poll(fds, CONNECTIONS + 1, wait_ms(launcher));
        if (ready > 0 && fds[CONNECTIONS].revents && read_is_ending_signal(signal_fd))
            return;
        collect_ended_games(launcher);
        for (int i = 0; i < CONNECTIONS; i++)
            take_events(launcher, i);
        if (is_in_front(launcher) && clock_now_ms() >= launcher->mode_ends_ms)
            set_mode(launcher, launcher->mode == MODE_FAILURE ? MODE_GAMES : MODE_IDLE);
    }
}

/* Returns the exit status, which is 0 if the launcher can run. */
static int connect_all(struct launcher *launcher)
{
    for (int i = 0; i < CONNECTIONS; i++)
        launcher->slcdc[i] = allocated(slcdc_new(NULL));
    struct slcdc *slcdc = launcher->slcdc[HOME];
    int code = call_json(slcdc, "input.grab",
                         json_pack("{s[s] sb}", "keys", launcher->options.home_key, "first", true));
    if (code == SLCDC_E_PARAMS) {
        warnx("--home cannot be \"%s\": %s", launcher->options.home_key, slcdc_error(slcdc));
        return EXIT_USAGE;
    }
    if (!code) {
        slcdc = launcher->slcdc[MENU];
        code = prepare(launcher);
    }
    if (!code)
        code = slcdc_listen(slcdc);
    if (!code)
        code = slcdc_call(slcdc, "screen.open",
                          "{\"name\": \"launcher\", \"priority\": \"foreground\", \"rotate\": 0}",
                          NULL);
    if (!code)
        return EXIT_SUCCESS;
    warnx("%s", slcdc_error(slcdc));
    return code == SLCDC_E_UNREACHABLE || code == SLCDC_E_TIMEOUT ? EXIT_UNREACHABLE : EXIT_FAILURE;
}

int main(int argc, char **argv)
{
    struct launcher launcher = {.options = options_parse(argc, argv)};
    launcher.games = games_load(launcher.options.file);
    launcher.items = allocated(calloc((size_t)launcher.games.count, sizeof *launcher.items));
    launcher.list = (struct dialog_list){.items = launcher.items, .count = launcher.games.count};
    launcher.paused_list = (struct dialog_list){.items = choices, .count = CHOICES};
    process_add_own_folder_to_path();

    int status = connect_all(&launcher);
    if (status == EXIT_SUCCESS)
        run(&launcher, open_signal_fd());
    process_end_all(&launcher.games);
    for (int i = 0; i < CONNECTIONS; i++)
        slcdc_free(launcher.slcdc[i]);
    games_free(&launcher.games);
    free(launcher.items);
    return status;
}
