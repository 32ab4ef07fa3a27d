#include "daemon/server/listener.h"

#include "lib/base/log.h"
#include "lib/base/timer.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <string.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

enum { SOCKET_FLAGS = SOCK_NONBLOCK | SOCK_CLOEXEC, LOCK_TRIES = 100, LOCK_PAUSE_US = 10000 };
enum { OWN_DESCRIPTORS = 32, RESERVED_CONNECTIONS = 32, FEW_CONNECTIONS = 4 };
enum { PAUSE_MS = 250, REFUSAL_SIZE = 256 };

/* Two daemons that start together must not both find the socket stale. Anyone who can read the
 * folder can hold its lock, so the wait is bounded. */
static int lock_folder(struct sockaddr_un address)
{
    const char *folder = dirname(address.sun_path);
    mkdir(folder, 0755);
    int fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    for (int try = 0; fd >= 0 && try < LOCK_TRIES && flock(fd, LOCK_EX | LOCK_NB) != 0; try++)
        usleep(LOCK_PAUSE_US);
    return fd;
}

/* Returns why the path cannot be had, or NULL. */
static const char *vacate(const struct sockaddr_un *address)
{
    struct stat status;
    if (lstat(address->sun_path, &status) != 0)
        return NULL;
    if (!S_ISSOCK(status.st_mode))
        return "it exists and is not a socket; move it, or choose another path with --socket";

    int probe = socket(AF_UNIX, SOCK_STREAM | SOCKET_FLAGS, 0);
    int error = connect(probe, (const struct sockaddr *)address, sizeof *address) ? errno : 0;
    close(probe);
    if (!error || error == EAGAIN)
        return "another daemon is already listening there";
    if (error != ECONNREFUSED)
        return strerror(error);
    return unlink(address->sun_path) ? strerror(errno) : NULL;
}

static const char *bind_and_listen(int fd, const struct sockaddr_un *address)
{
    mode_t mask = umask(0117);
    int failed = bind(fd, (const struct sockaddr *)address, sizeof *address);
    umask(mask);
    if (!failed && listen(fd, SOMAXCONN) == 0)
        return NULL;
    if (errno == EACCES || errno == ENOENT)
        return "its folder is missing or not writable; choose another path with --socket";
    return strerror(errno);
}

static int make_socket(const char *path)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    if (!*path || strlen(path) >= sizeof address.sun_path) {
        log_line("cannot listen on \"%s\": a socket's path has 1 to %zu bytes", path,
                 sizeof address.sun_path - 1);
        return -1;
    }
    memcpy(address.sun_path, path, strlen(path));
    int fd = socket(AF_UNIX, SOCK_STREAM | SOCKET_FLAGS, 0);
    int lock = lock_folder(address);
    const char *trouble = vacate(&address);
    if (!trouble)
        trouble = bind_and_listen(fd, &address);
    if (lock >= 0)
        close(lock);
    if (!trouble)
        return fd;
    log_line("cannot listen on %s: %s", path, trouble);
    close(fd);
    return -1;
}

static int socket_option(int fd, int name)
{
    int value = 0;
    getsockopt(fd, SOL_SOCKET, name, &value, &(socklen_t){sizeof value});
    return value;
}

bool listener_open(struct listener *listener, const char *path)
{
    *listener = (struct listener){.fd = make_socket(path), .path = path};
    if (listener->fd >= 0)
        log_line("listening on %s", path);
    return listener->fd >= 0;
}

bool listener_adopt(struct listener *listener, int fd)
{
    struct sockaddr_un address = {0};
    if (socket_option(fd, SO_DOMAIN) != AF_UNIX || socket_option(fd, SO_TYPE) != SOCK_STREAM ||
        !socket_option(fd, SO_ACCEPTCONN)) {
        log_line("the socket unit must have one ListenStream=, with a path, and no Accept=");
        return false;
    }
    getsockname(fd, (struct sockaddr *)&address, &(socklen_t){sizeof address - 1});
    evutil_make_socket_nonblocking(fd);
    *listener = (struct listener){.fd = fd};
    log_line("listening on %s", address.sun_path);
    return true;
}

/* The last descriptors are reserved for users who have only a few connections. */
static json_t *refusal_for(const struct listener *listener, const struct user *user)
{
    uint64_t open = listener->connections->service->counters.connections;
    if (user->connections >= USER_MAX_CONNECTIONS)
        return rpc_refusal(RPC_LIMIT, "a user may have %d connections at most",
                           USER_MAX_CONNECTIONS);
    if (open >= listener->capacity ||
        (open + RESERVED_CONNECTIONS >= listener->capacity && user->connections >= FEW_CONNECTIONS))
        return rpc_refusal(
            RPC_LIMIT,
            "the daemon is short of descriptors; close a connection, or raise its limit");
    return NULL;
}

static void admit(struct listener *listener, int fd)
{
    struct ucred peer = {.uid = (uid_t)-1};
    getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &(socklen_t){sizeof peer});
    struct user *user = users_get(&listener->connections->users, peer.uid);
    json_t *refusal = refusal_for(listener, user);
    if (!refusal) {
        connection_open(listener->connections, user, peer.pid, fd);
        return;
    }
    char line[REFUSAL_SIZE];
    size_t size = json_dumpb(refusal, line, sizeof line - 1, JSON_COMPACT);
    line[size] = '\n';
    send(fd, line, size + 1, MSG_NOSIGNAL);
    close(fd);
    log_line("refused a connection of uid %u, who has %d connections already", user->uid,
             user->connections);
    json_decref(refusal);
    user_release(user);
}

/* Without descriptors the socket stays readable, so listening on would spin. */
static void on_incoming(evutil_socket_t fd, short what, void *context)
{
    struct listener *listener = context;
    int client = accept4(fd, NULL, NULL, SOCKET_FLAGS);
    if (client >= 0) {
        admit(listener, client);
    } else if (errno != EAGAIN && errno != EINTR && errno != ECONNABORTED) {
        log_line("new clients must wait, because no connection can be accepted: %s",
                 strerror(errno));
        event_del(listener->incoming);
        timer_start(listener->pause, PAUSE_MS);
    }
}

static void on_pause_over(evutil_socket_t fd, short what, void *context)
{
    struct listener *listener = context;
    event_add(listener->incoming, NULL);
}

static uint64_t raise_capacity(void)
{
    struct rlimit limit = {0};
    getrlimit(RLIMIT_NOFILE, &limit);
    if (setrlimit(RLIMIT_NOFILE, &(struct rlimit){limit.rlim_max, limit.rlim_max}) == 0)
        limit.rlim_cur = limit.rlim_max;
    return limit.rlim_cur > OWN_DESCRIPTORS ? limit.rlim_cur - OWN_DESCRIPTORS : 1;
}

void listener_start(struct listener *listener, struct connections *connections)
{
    listener->connections = connections;
    listener->incoming =
        event_new(connections->base, listener->fd, EV_READ | EV_PERSIST, on_incoming, listener);
    listener->pause = evtimer_new(connections->base, on_pause_over, listener);
    listener->capacity = raise_capacity();
    event_add(listener->incoming, NULL);
}

void listener_stop(struct listener *listener)
{
    if (listener->path)
        unlink(listener->path);
    event_free(listener->incoming);
    event_free(listener->pause);
    close(listener->fd);
}
