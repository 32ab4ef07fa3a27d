/* process.c: runs a game so that none of its processes can outlive it.
 *
 * A process can leave its group and its session, so neither would do. Each game has a supervisor
 * instead, which adopts the game's orphans and thus stays an ancestor of all its processes. */
#include "clients/games/launcher/launcher.h"

#include "lib/base/clock.h"

#include <dirent.h>
#include <err.h>
#include <fcntl.h>
#include <libgen.h>
#include <paths.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { GRACE_MS = 2000, KILL_TRIES = 100, RECHECK_NS = 20 * 1000 * 1000 };
/* The exit statuses of a shell. */
enum { EXIT_CANNOT_RUN = 126, EXIT_NOT_FOUND = 127, EXIT_BY_SIGNAL = 128 };

/* 0 if there is no such process. */
static pid_t parent_of(pid_t pid)
{
    char path[32], text[256] = "";
    snprintf(path, sizeof path, "/proc/%d/stat", (int)pid);
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return 0;
    ssize_t size = read(fd, text, sizeof text - 1);
    close(fd);
    /* The text is "PID (NAME) STATE PARENT ...", and the name may hold brackets. */
    const char *name_end = size > 0 ? strrchr(text, ')') : NULL;
    return name_end ? (pid_t)strtol(name_end + strlen(") S "), NULL, 10) : 0;
}

bool process_descends_from(pid_t pid, pid_t ancestor)
{
    while (pid > 1) {
        pid = parent_of(pid);
        if (pid == ancestor)
            return true;
    }
    return false;
}

static void signal_descendants(int number)
{
    DIR *processes = opendir("/proc");
    if (!processes)
        return;
    for (const struct dirent *entry; (entry = readdir(processes));) {
        pid_t pid = (pid_t)strtol(entry->d_name, NULL, 10);
        if (process_descends_from(pid, getpid()))
            kill(pid, number);
    }
    closedir(processes);
}

/* Collects the children that have ended. Returns false once there are none left. */
static bool has_children(void)
{
    pid_t pid;
    do
        pid = waitpid(-1, NULL, WNOHANG);
    while (pid > 0);
    return pid == 0;
}

/* SIGTERM lets a game save its high score. What still runs after GRACE_MS is killed. */
static void end_descendants(const sigset_t *wakers)
{
    const struct timespec recheck = {.tv_nsec = RECHECK_NS};
    if (!has_children())
        return;
    signal_descendants(SIGTERM);
    signal_descendants(SIGCONT);
    uint64_t end_ms = clock_now_ms() + GRACE_MS;
    while (has_children() && clock_now_ms() < end_ms)
        sigtimedwait(wakers, NULL, &recheck);
    for (int try = 0; try < KILL_TRIES && has_children(); try++) {
        signal_descendants(SIGKILL);
        nanosleep(&recheck, NULL);
    }
}

/* The game gets a session of its own, so it can neither read the launcher's terminal nor signal
 * the supervisor through its group. */
__attribute__((noreturn)) static void run_command(const char *command)
{
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    setsid();
    int nothing = open("/dev/null", O_RDONLY);
    if (nothing > STDIN_FILENO) {
        dup2(nothing, STDIN_FILENO);
        close(nothing);
    }
    execl("/bin/sh", "sh", "-c", command, (char *)NULL);
    warn("cannot run /bin/sh");
    _exit(EXIT_CANNOT_RUN);
}

/* Returns the game's exit status, or 0 if SIGTERM came first. */
static int wait_for_game(pid_t game, const sigset_t *wakers)
{
    while (sigwaitinfo(wakers, NULL) != SIGTERM) {
        int status;
        for (pid_t pid; (pid = waitpid(-1, &status, WNOHANG)) > 0;) {
            if (pid == game && WIFSIGNALED(status))
                return EXIT_BY_SIGNAL + WTERMSIG(status);
            if (pid == game)
                return WEXITSTATUS(status);
        }
    }
    return 0;
}

static int supervise(const char *command, pid_t launcher, const sigset_t *wakers)
{
    /* The launcher's connections must close when the launcher ends. */
    closefrom(STDERR_FILENO + 1);
    setsid();
    signal(SIGTERM, SIG_DFL);
    prctl(PR_SET_NAME, "slcdc-game");
    prctl(PR_SET_CHILD_SUBREAPER, 1UL);
    prctl(PR_SET_PDEATHSIG, (unsigned long)SIGTERM);
    if (getppid() != launcher)
        return 0;
    pid_t game = fork();
    if (game == 0)
        run_command(command);
    if (game < 0) {
        warn("cannot start a process");
        return EXIT_CANNOT_RUN;
    }
    int status = wait_for_game(game, wakers);
    end_descendants(wakers);
    return status;
}

pid_t process_start(const char *command)
{
    sigset_t wakers, former;
    sigemptyset(&wakers);
    sigaddset(&wakers, SIGCHLD);
    sigaddset(&wakers, SIGTERM);
    sigprocmask(SIG_BLOCK, &wakers, &former);
    pid_t launcher = getpid(), supervisor = fork();
    if (supervisor == 0)
        _exit(supervise(command, launcher, &wakers));
    sigprocmask(SIG_SETMASK, &former, NULL);
    return supervisor;
}

void process_end_all(const struct games *games)
{
    for (int i = 0; i < games->count; i++)
        if (games->all[i].supervisor)
            kill(games->all[i].supervisor, SIGTERM);
    for (int i = 0; i < games->count; i++)
        if (games->all[i].supervisor)
            waitpid(games->all[i].supervisor, NULL, 0);
}

bool process_describe_failure(int status, char *text, size_t size)
{
    int code = WIFSIGNALED(status) ? EXIT_BY_SIGNAL + WTERMSIG(status) : WEXITSTATUS(status);
    const char *signal_name = code > EXIT_BY_SIGNAL ? sigabbrev_np(code - EXIT_BY_SIGNAL) : NULL;
    if (signal_name)
        snprintf(text, size, "crashed: SIG%s", signal_name);
    else if (code == EXIT_NOT_FOUND)
        snprintf(text, size, "was not found");
    else if (code == EXIT_CANNOT_RUN)
        snprintf(text, size, "failed to start");
    else
        snprintf(text, size, "failed: exit %d", code);
    return code != 0;
}

void process_add_own_folder_to_path(void)
{
    char *own = realpath("/proc/self/exe", NULL), *path = NULL;
    const char *old_path = getenv("PATH");
    if (!old_path)
        old_path = _PATH_DEFPATH;
    if (own && asprintf(&path, "%s:%s", old_path, dirname(own)) > 0) {
        setenv("PATH", path, true);
        free(path);
    }
    free(own);
}
