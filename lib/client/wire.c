#include "lib/client/wire.h"

#include "lib/base/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

enum { READ_SIZE = 4096, MAX_MESSAGE = 16 * 1024 * 1024, BACKLOG_PAUSE_MS = 10 };

int64_t wire_deadline(int timeout_ms)
{
    return timeout_ms < 0 ? NO_DEADLINE : (int64_t)clock_now_ms() + timeout_ms;
}

int wire_time_left(int64_t deadline)
{
    if (deadline == NO_DEADLINE)
        return -1;
    int64_t left = deadline - wire_deadline(0);
    return left < 0 ? 0 : (int)left;
}

static int await(const struct wire *wire, short events, int64_t deadline)
{
    struct pollfd watched = {.fd = wire->fd, .events = events};
    int ready;
    do
        ready = poll(&watched, 1, wire_time_left(deadline));
    while (ready < 0 && errno == EINTR);
    if (ready < 0)
        return errno;
    return ready ? 0 : ETIMEDOUT;
}

/* In a program that was started with 2>&-, the socket must not become standard error, or the
 * daemon would receive each warning as a request. Returns -1 with errno set on failure. */
static int open_socket(void)
{
    int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (fd < 0 || fd > STDERR_FILENO)
        return fd;
    int moved = fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    close(fd);
    return moved;
}

int wire_open(struct wire *wire, const char *path, int64_t deadline)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    if (strlen(path) >= sizeof address.sun_path)
        return ENAMETOOLONG;
    memcpy(address.sun_path, path, strlen(path));
    wire->fd = open_socket();
    if (wire->fd < 0)
        return errno;
    while (connect(wire->fd, (struct sockaddr *)&address, sizeof address) != 0) {
        int error = errno;
        if (error != EAGAIN || wire_time_left(deadline) == 0) {
            wire_close(wire);
            return error == EAGAIN ? ETIMEDOUT : error;
        }
        poll(NULL, 0, BACKLOG_PAUSE_MS);
    }
    return 0;
}

int wire_send(struct wire *wire, const json_t *message, int64_t deadline)
{
    char *line = json_dumps(message, JSON_COMPACT);
    if (!line)
        return ENOMEM;
    size_t size = strlen(line);
    line[size++] = '\n';
    int error = 0;
    for (size_t sent = 0; sent < size && !error;) {
        ssize_t part = send(wire->fd, line + sent, size - sent, MSG_NOSIGNAL);
        if (part >= 0)
            sent += (size_t)part;
        else
            error = errno == EAGAIN ? await(wire, POLLOUT, deadline) : EPIPE;
    }
    free(line);
    return error;
}

static int read_more(struct wire *wire, int64_t deadline)
{
    if (wire->capacity - wire->used < READ_SIZE) {
        size_t capacity = 2 * wire->capacity + READ_SIZE;
        char *input = capacity <= MAX_MESSAGE ? realloc(wire->input, capacity) : NULL;
        if (!input)
            return ENOMEM;
        wire->input = input;
        wire->capacity = capacity;
    }
    int error = await(wire, POLLIN, deadline);
    if (error)
        return error;
    ssize_t size = read(wire->fd, wire->input + wire->used, READ_SIZE);
    if (size < 0 && errno == EAGAIN)
        return 0;
    if (size <= 0)
        return EPIPE;
    wire->used += (size_t)size;
    return 0;
}

int wire_receive(struct wire *wire, json_t **message, int64_t deadline)
{
    char *end;
    while (!(end = wire->used ? memchr(wire->input, '\n', wire->used) : NULL)) {
        int error = read_more(wire, deadline);
        if (error)
            return error;
    }
    size_t size = (size_t)(end + 1 - wire->input);
    *message = json_loadb(wire->input, size, JSON_ALLOW_NUL, NULL);
    wire->used -= size;
    memmove(wire->input, end + 1, wire->used);
    return *message ? 0 : EPROTO;
}

bool wire_has_message(const struct wire *wire)
{
    return wire->used && memchr(wire->input, '\n', wire->used);
}

void wire_close(struct wire *wire)
{
    if (wire->fd >= 0)
        close(wire->fd);
    free(wire->input);
    *wire = (struct wire){.fd = -1};
}
