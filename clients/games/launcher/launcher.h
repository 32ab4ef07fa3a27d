/* launcher.h: slcdc-launcher's options, its games, their processes and their screens. */
#pragma once

#include <jansson.h>
#include <slcdc.h>
#include <stdbool.h>
#include <sys/types.h>

enum { EXIT_USAGE = 2, EXIT_UNREACHABLE = 3 };

struct launcher_game {
    char *name, *command;
    pid_t supervisor;        /* while the game runs; else 0 */
    bool is_ending;          /* the player has ended it, and its processes are on their way out */
    json_t *priorities;      /* by name, of the screens that were put away when it was paused */
    json_int_t last_seen_id; /* the highest of its screens that were taken out of rotation */
};

struct games {
    struct launcher_game *all;
    int count;
};

/* games.c */

/* Reads lines of "Name = command"; for a NULL path, gives the shipped games. If the file is wrong,
 * it names the line and exits. */
struct games games_load(const char *path);
void games_free(struct games *games);

/* options.c */

struct launcher_options {
    const char *file; /* the list of games, or NULL */
    const char *home_key;
    int idle_ms;
};

/* Exits after --help, --version or a wrong option. It puts --socket in the environment, where the
 * games find it too. */
struct launcher_options options_parse(int argc, char **argv);

/* process.c */

/* Runs a shell command under a supervisor, whose pid it returns; or -1 with errno set.
 *
 * The supervisor ends all the processes that the command has started when the command exits, when
 * it gets SIGTERM, and when the launcher dies. Then it exits with the command's status, which is
 * 128 plus the number if a signal ended the command. */
pid_t process_start(const char *command);

/* Ends the games that run, and waits until they have gone. */
void process_end_all(const struct games *games);

/* Takes a supervisor's status from waitpid(). If the game has failed, it puts the cause in `text`
 * and returns true. */
bool process_describe_failure(int status, char *text, size_t size);

bool process_descends_from(pid_t pid, pid_t ancestor);

/* Lets commands find the shipped programs, also when they are not installed. */
void process_add_own_folder_to_path(void);

/* screens.c */

/* Gives the screens of `playing` their priorities back, and puts those of the other games behind
 * all other screens, where they stay paused. `playing` may be NULL. Call it within a frame, with
 * `screens` from screens_list(), and say whether that frame has lowered the launcher's screen. */
void screens_arrange(struct slcdc *slcdc, const json_t *screens, struct games *games,
                     struct launcher_game *playing, bool was_own_lowered);

/* Whether one of `screens` belongs to the game, or is a default screen, on which a script draws. */
bool screens_may_show(const json_t *screens, struct games *games, const struct launcher_game *game);

/* All screens with the pids of their owners, the topmost first; NULL on failure. */
json_t *screens_list(struct slcdc *slcdc);
