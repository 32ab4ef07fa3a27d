#include "lib/client/handle.h"

#include "lib/base/controls.h"
#include "protocol/protocol.h"

#include <errno.h>
#include <grp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { DEFAULT_TIMEOUT_MS = 5000 };

struct slcdc *slcdc_new(const char *socket_path)
{
    const char *from_environment = getenv("SLCDC_SOCKET");
    if (!socket_path)
        socket_path =
            from_environment && *from_environment ? from_environment : PROTOCOL_DEFAULT_SOCKET;
    struct slcdc *slcdc = malloc(sizeof *slcdc);
    if (!slcdc)
        return NULL;
    *slcdc = (struct slcdc){
        .path = strdup(socket_path),
        .wire.fd = -1,
        .timeout_ms = DEFAULT_TIMEOUT_MS,
        .unanswered = json_array(),
        .held_back = json_array(),
        .queue = json_array(),
        .epoll_fd = -1,
        .timer_fd = -1,
    };
    if (session_init(&slcdc->session) && slcdc->path && slcdc->unanswered && slcdc->held_back &&
        slcdc->queue)
        return slcdc;
    slcdc_free(slcdc);
    return NULL;
}

void slcdc_free(struct slcdc *slcdc)
{
    if (!slcdc)
        return;
    wire_close(&slcdc->wire);
    if (slcdc->epoll_fd >= 0) {
        close(slcdc->epoll_fd);
        close(slcdc->timer_fd);
    }
    json_decref(slcdc->frame);
    session_free(&slcdc->session);
    json_decref(slcdc->unanswered);
    json_decref(slcdc->to_restore);
    json_decref(slcdc->held_back);
    json_decref(slcdc->queue);
    json_decref(slcdc->event_message);
    free(slcdc->event_params);
    free(slcdc->error_data);
    free(slcdc->path);
    free(slcdc);
}

const char *slcdc_error(const struct slcdc *slcdc)
{
    return slcdc->error;
}

const char *slcdc_error_data(const struct slcdc *slcdc)
{
    return slcdc->error_data ? slcdc->error_data : "{}";
}

void slcdc_set_timeout(struct slcdc *slcdc, int timeout_ms)
{
    slcdc->timeout_ms = timeout_ms;
}

int handle_fail(struct slcdc *slcdc, int code, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    vsnprintf(slcdc->error, sizeof slcdc->error, format, args);
    va_end(args);
    free(slcdc->error_data);
    slcdc->error_data = NULL;
    replace_controls(slcdc->error); /* the daemon may quote another user's names */
    if (slcdc->frame && code == SLCDC_E_ARGUMENT && !slcdc->frame_error[0])
        memcpy(slcdc->frame_error, slcdc->error, sizeof slcdc->error);
    return code;
}

/* Names the socket's group only if joining it would help, and never the group root. */
static int fail_permission(struct slcdc *slcdc)
{
    struct stat socket;
    if (stat(slcdc->path, &socket) != 0)
        return handle_fail(slcdc, SLCDC_E_UNREACHABLE,
                           "no permission to use %s, because you may not enter its folder",
                           slcdc->path);
    if (!(socket.st_mode & S_IWGRP) || socket.st_gid == 0)
        return handle_fail(slcdc, SLCDC_E_UNREACHABLE,
                           "no permission to use %s, which is not open to a group of users; run "
                           "slcdcd as a service, and join its group with \"sudo usermod -aG slcdc "
                           "$USER\"",
                           slcdc->path);
    char number[16], buffer[16 * 1024];
    struct group entry, *group = NULL;
    snprintf(number, sizeof number, "%u", (unsigned)socket.st_gid);
    getgrgid_r(socket.st_gid, &entry, buffer, sizeof buffer, &group);
    return handle_fail(slcdc, SLCDC_E_UNREACHABLE,
                       "no permission to use %s; join its group with \"sudo usermod -aG %s "
                       "$USER\" and log in again",
                       slcdc->path, group ? group->gr_name : number);
}

int handle_fail_wire(struct slcdc *slcdc, int error)
{
    const char *path = slcdc->path;
    switch (error) {
    case ENOENT:
    case ECONNREFUSED:
        return handle_fail(slcdc, SLCDC_E_UNREACHABLE,
                           "no daemon is listening on %s; start it with \"systemctl start "
                           "slcdcd\", or set SLCDC_SOCKET to its socket",
                           path);
    case EACCES:
        return fail_permission(slcdc);
    case EPIPE:
        return handle_fail(slcdc, SLCDC_E_UNREACHABLE,
                           "the daemon on %s hung up; see \"journalctl -u slcdcd\"", path);
    case ETIMEDOUT:
        return handle_fail(slcdc, SLCDC_E_TIMEOUT, "the daemon on %s did not answer in time", path);
    case ENOMEM:
        return handle_fail(slcdc, SLCDC_E_SYSTEM, "out of memory");
    case EMFILE:
    case ENFILE:
        return handle_fail(slcdc, SLCDC_E_SYSTEM, "%s", strerror(error));
    default:
        return handle_fail(slcdc, SLCDC_E_UNREACHABLE, "cannot use %s: %s", path, strerror(error));
    }
}
