/* virtual-ft232h: an FT232H with a display board on its pins, for a host that speaks USB/IP.
 *
 *     VIRTUAL_USB=folder virtual-ft232h '{"link": "slcdc9", "port": "1-2"}'
 *
 * It answers each JSON line on standard input with one on standard output, and exits when the
 * input ends. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <time.h>
#include <unistd.h>

#include "lib/base/clock.h"
#include "tests/vchip/must.h"
#include "tests/vchip/rig.h"

enum { TIMER_SLACK_NS = 1, STDIN_SLOT = RIG_POLLFDS, POLLFDS };

static void wait_until(struct pollfd fds[POLLFDS], uint64_t deadline_ns)
{
    uint64_t now_ns = clock_raw_ns();
    uint64_t wait_ns = deadline_ns > now_ns ? deadline_ns - now_ns : 0;
    struct timespec timeout = {(time_t)(wait_ns / NS_PER_S), (long)(wait_ns % NS_PER_S)};
    if (ppoll(fds, POLLFDS, deadline_ns == CHIP_NEVER ? NULL : &timeout, NULL) < 0 &&
        errno != EINTR)
        err(EXIT_FAILURE, "cannot poll");
}

/* False at the end of the input. */
static bool answer_commands(struct rig *rig, struct buffer *input)
{
    if (buffer_read(input, STDIN_FILENO) <= 0)
        return false;
    const uint8_t *newline = NULL;
    while ((newline = memchr(input->bytes, '\n', input->size))) {
        size_t size = (size_t)(newline - input->bytes) + 1;
        json_t *answer = command_run(rig, (const char *)input->bytes, size);
        json_dumpf(answer, stdout, JSON_COMPACT);
        json_decref(answer);
        putchar('\n');
        buffer_drop(input, size);
    }
    return fflush(stdout) == 0;
}

static void serve(struct rig *rig)
{
    struct buffer input = {0};
    struct pollfd fds[POLLFDS];
    do {
        rig_pollfds(rig, fds);
        fds[STDIN_SLOT] = (struct pollfd){.fd = STDIN_FILENO, .events = POLLIN};
        wait_until(fds, rig_deadline_ns(rig));
        rig_run(rig, fds, clock_raw_ns());
    } while (!fds[STDIN_SLOT].revents || answer_commands(rig, &input));
    buffer_free(&input);
}

int main(int argc, char **argv)
{
    const char *folder = getenv(BUS_FOLDER_VARIABLE);
    json_t *object = argc == 2 ? json_loads(argv[1], 0, NULL) : NULL;
    if (!folder || !json_is_object(object))
        errx(EXIT_FAILURE, "usage: " BUS_FOLDER_VARIABLE "=FOLDER virtual-ft232h JSON-OBJECT");
    must(chdir(folder), "enter the bus folder");
    prctl(PR_SET_TIMERSLACK, (unsigned long)TIMER_SLACK_NS);

    struct rig_settings settings = settings_from_json(object);
    struct rig rig;
    rig_init(&rig, &settings, clock_raw_ns());
    serve(&rig);
    rig_finish(&rig);
    json_decref(object);
    return EXIT_SUCCESS;
}
