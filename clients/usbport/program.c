#include "clients/usbport/program.h"

#include "lib/base/clock.h"
#include "lib/base/fatal.h"

#include <endian.h>
#include <err.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#define JAR_NAME "slcdc-usbport.jar"

enum { REPLY_FD = 3, REQUEST_FD = 4, FIRST_FREE_FD = 5, STOP_MS = 1000, EXIT_NO_JAVA = 127 };

/* A program that is not installed runs from libtool's folder .libs, and its jar is above that. */
static const char *default_classes(void)
{
    static char path[PATH_MAX + sizeof JAR_NAME];
    char *folder = realpath("/proc/self/exe", path) ? strrchr(path, '/') : NULL;
    size_t length = strlen("/.libs");
    if (!folder || (size_t)(folder - path) < length ||
        strncmp(folder - length, "/.libs", length) != 0)
        return PKGDATADIR "/" JAR_NAME;
    memcpy(folder - length, "/" JAR_NAME, sizeof "/" JAR_NAME);
    return path;
}

const char *program_find_classes(void)
{
    static char absolute[PATH_MAX];
    const char *path = getenv("SLCDC_USBPORT_JAR");
    if (!path)
        path = default_classes();
    if (!realpath(path, absolute))
        errx(1,
             "%s is missing; install a JDK, such as Debian's default-jdk-headless, and configure "
             "and build slcdcd again",
             path);
    return absolute;
}

/* Runs in the child. Classes on the boot class path win over the program's own, and Java still
 * reads the main class and the class path from the jar's manifest. */
static _Noreturn void run_java(const char *classes, char *const *arguments, int replies,
                               int requests)
{
    size_t count = 0;
    while (arguments[count])
        count++;
    char **argv = allocated(calloc(count + 3, sizeof *argv));
    argv[0] = (char *)"java";
    if (asprintf(&argv[1], "-Xbootclasspath/a:%s", classes) < 0)
        fatal("out of memory");
    memcpy(argv + 2, arguments, count * sizeof *argv);

    /* Either pipe may be on the number that the other needs. */
    replies = fcntl(replies, F_DUPFD_CLOEXEC, FIRST_FREE_FD);
    requests = fcntl(requests, F_DUPFD_CLOEXEC, FIRST_FREE_FD);
    if (dup2(replies, REPLY_FD) >= 0 && dup2(requests, REQUEST_FD) >= 0)
        execvp(argv[0], argv);
    if (errno == ENOENT)
        warnx("java is not installed; on Debian or Ubuntu, run: sudo apt install "
              "default-jre-headless");
    else
        warn("cannot run java");
    _exit(EXIT_NO_JAVA);
}

void program_start(struct program *program, const char *classes, const char *folder,
                   char *const *arguments)
{
    static const int handled[] = {SIGCHLD, SIGTERM, SIGINT, SIGHUP, SIGPIPE};
    sigset_t signals, old_signals;
    sigemptyset(&signals);
    signal(SIGCHLD, SIG_DFL);
    /* A signal that is ignored, as SIGHUP is under nohup, stays ignored. */
    for (size_t i = 0; i < sizeof handled / sizeof *handled; i++) {
        struct sigaction action;
        if (sigaction(handled[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&signals, handled[i]);
    }
    sigprocmask(SIG_BLOCK, &signals, &old_signals);
    program->signals = signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK);

    int requests[2], replies[2];
    if (program->signals < 0 || pipe2(requests, O_CLOEXEC) != 0 || pipe2(replies, O_CLOEXEC) != 0)
        err(1, "cannot start java");
    /* A small pipe soon stops a covered program that only writes. */
    fcntl(requests[0], F_SETPIPE_SZ, REQUEST_PIPE_SIZE);
    fcntl(replies[1], F_SETFL, O_NONBLOCK);
    pid_t parent = getpid();
    program->pid = fork();
    if (program->pid < 0)
        err(1, "cannot start java");
    if (program->pid == 0) {
        if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent)
            _exit(1);
        if (chdir(folder) != 0)
            warn("cannot enter %s", folder);
        sigprocmask(SIG_SETMASK, &old_signals, NULL);
        run_java(classes, arguments, replies[0], requests[1]);
    }
    close(replies[0]);
    close(requests[1]);
    program->requests = requests[0];
    program->replies = replies[1];
}

void program_reply(const struct program *program, uint64_t value)
{
    uint64_t bytes = htobe64(value);
    if (write(program->replies, &bytes, sizeof bytes) < 0 && errno != EPIPE)
        warn("cannot answer the program");
}

int program_status(struct program *program)
{
    bool is_asked_to_end = false;
    struct signalfd_siginfo info;
    while (read(program->signals, &info, sizeof info) == sizeof info)
        if (info.ssi_signo != SIGCHLD && info.ssi_signo != SIGPIPE)
            is_asked_to_end = true;
    int status = 0;
    if (waitpid(program->pid, &status, WNOHANG) == program->pid)
        program->pid = 0;
    if (is_asked_to_end)
        return 0;
    if (program->pid)
        return PROGRAM_RUNS;
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

void program_stop(struct program *program)
{
    uint64_t end_ms = clock_now_ms() + STOP_MS;
    if (program->pid)
        kill(program->pid, SIGTERM);
    for (uint64_t now_ms; program->pid && (now_ms = clock_now_ms()) < end_ms;) {
        poll(&(struct pollfd){program->signals, POLLIN}, 1, (int)(end_ms - now_ms));
        program_status(program);
    }
    if (program->pid) {
        kill(program->pid, SIGKILL);
        waitpid(program->pid, NULL, 0);
    }
}
