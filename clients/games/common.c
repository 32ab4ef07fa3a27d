#include "clients/games/common.h"

#include "clients/call_json.h"
#include "lib/base/json_fields.h"

#include <err.h>
#include <signal.h>
#include <slcdc.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

static void copy_name(char name[KEY_NAME_SIZE], const char *text)
{
    snprintf(name, KEY_NAME_SIZE, "%s", text ? text : "");
}

int board_keys_read(struct slcdc *slcdc, struct board_keys *keys)
{
    json_t *status = NULL;
    int code = query_json(slcdc, "daemon.status", NULL, &status);
    if (code)
        return code;
    const json_t *names = json_object_get(status, "keys");
    keys->count = 0;
    for (size_t i = 0; i < json_array_size(names) && i < MAX_BOARD_KEYS; i++)
        copy_name(keys->names[keys->count++], json_string_value(json_array_get(names, i)));
    copy_name(keys->clockwise, string_at(status, "clockwise"));
    copy_name(keys->anticlockwise, string_at(status, "anticlockwise"));
    copy_name(keys->knob_button, string_at(status, "knob_button"));
    json_decref(status);
    return 0;
}

bool board_keys_have(const struct board_keys *keys, const char *name)
{
    for (int i = 0; i < keys->count; i++)
        if (strcmp(keys->names[i], name) == 0)
            return true;
    return false;
}

int open_signal_fd(void)
{
    static const int endings[] = {SIGHUP, SIGINT, SIGTERM};
    sigset_t set;
    sigemptyset(&set);
    struct sigaction action;
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++)
        if (sigaction(endings[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&set, endings[i]);
    signal(SIGCHLD, SIG_DFL);
    sigaddset(&set, SIGCHLD);
    sigprocmask(SIG_BLOCK, &set, NULL);
    int fd = signalfd(-1, &set, SFD_CLOEXEC);
    if (fd < 0)
        err(EXIT_FAILURE, "cannot wait for signals");
    return fd;
}

bool read_is_ending_signal(int signal_fd)
{
    struct signalfd_siginfo info;
    return read(signal_fd, &info, sizeof info) == sizeof info && info.ssi_signo != SIGCHLD;
}
