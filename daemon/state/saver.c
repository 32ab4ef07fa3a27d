#include "daemon/state/saver.h"

#include "daemon/state/disk.h"
#include "daemon/state/parse.h"
#include "daemon/state/print.h"
#include "lib/base/clock.h"
#include "lib/base/log.h"
#include "lib/base/timer.h"

#include <errno.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    GATHER_MS = 500, /* from a change to its save, so that a script's next lines join it */
    REST_MS = 60000, /* from one write to the next, unless no change came for as long */
};

static int set_aside(const char *path, struct save *save)
{
    int error = disk_set_aside(path, save->aside);
    if (error)
        save->aside[0] = '\0';
    save->must_set_aside = error && error != ENOENT;
    return save->must_set_aside ? error : 0;
}

/* No file says as much as one without screens. */
static bool is_on_disk(const char *path, const char *text, size_t size, bool has_screens)
{
    char *old;
    size_t old_size;
    int error = disk_read(path, &old, &old_size);
    bool is_same =
        error ? error == ENOENT && !has_screens : old_size == size && memcmp(old, text, size) == 0;
    free(old);
    return is_same;
}

static void write_out(const char *path, struct save *save)
{
    size_t size;
    char *text = state_print(&save->copy, &size);
    save->error = !text ? ENOMEM : save->must_set_aside ? set_aside(path, save) : 0;
    save->has_written = !save->error && !is_on_disk(path, text, size, save->copy.count);
    if (save->has_written)
        save->error = disk_replace(path, text, size);
    free(text);
    state_copy_free(&save->copy);
}

static void *run_thread(void *context)
{
    struct keeper *keeper = context;
    write_out(keeper->path, &keeper->save);
    eventfd_write(event_get_fd(keeper->done), 1);
    return NULL;
}

static void report(struct keeper *keeper)
{
    struct save *save = &keeper->save;
    if (save->aside[0])
        log_line("the file that was not read is now %s", save->aside);
    save->aside[0] = '\0';
    if (save->error && !keeper->trouble[0])
        log_line("cannot save the screens in %s: %s; the last good file stays", keeper->path,
                 strerror(save->error));
    else if (!save->error && keeper->trouble[0])
        log_line("the screens are saved again");
    snprintf(keeper->trouble, sizeof keeper->trouble, "%s",
             save->error ? strerror(save->error) : "");
    keeper->writes += save->has_written && !save->error;
}

static void schedule(struct keeper *keeper)
{
    uint64_t now_ms = clock_now_ms();
    if (keeper->is_changed && !keeper->is_saving)
        timer_start(keeper->due, MAX(now_ms + GATHER_MS, keeper->rest_until_ms) - now_ms);
}

static void end_save(struct keeper *keeper)
{
    report(keeper);
    if (!keeper->save.has_written && !keeper->save.error)
        keeper->rest_until_ms = 0;
    keeper->is_changed |= keeper->save.error != 0;
    keeper->is_saving = false;
    schedule(keeper);
}

static void on_done(evutil_socket_t fd, short what, void *context)
{
    struct keeper *keeper = context;
    eventfd_t ignored;
    eventfd_read(fd, &ignored);
    pthread_join(keeper->thread, NULL);
    end_save(keeper);
}

static void on_due(evutil_socket_t fd, short what, void *context)
{
    struct keeper *keeper = context;
    keeper->save.copy = state_copy_take(&keeper->sharing->stack);
    keeper->is_changed = false;
    keeper->is_saving = true;
    keeper->rest_until_ms = clock_now_ms() + REST_MS;
    int error = pthread_create(&keeper->thread, NULL, run_thread, keeper);
    if (error) {
        state_copy_free(&keeper->save.copy);
        keeper->save.error = error;
        end_save(keeper);
    }
}

void keeper_note_change(struct keeper *keeper)
{
    if (!keeper->due)
        return;
    uint64_t now_ms = clock_now_ms();
    bool was_quiet = now_ms - keeper->changed_ms >= REST_MS;
    keeper->changed_ms = now_ms;
    if (was_quiet)
        keeper->rest_until_ms = 0;
    else if (keeper->is_changed)
        return;
    keeper->is_changed = true;
    schedule(keeper);
}

static void restore(struct keeper *keeper)
{
    char *text;
    size_t size;
    struct complaint why;
    int error = disk_read(keeper->path, &text, &size);
    bool is_read = error ? error == ENOENT || error == ENOTDIR ||
                               complain(&why, "cannot be read: %s", strerror(error))
                         : state_parse(&why, text, size, keeper->sharing);
    free(text);
    if (is_read)
        return;
    log_line("%s %s; starting without screens", keeper->path, why.text);
    keeper->save.error = set_aside(keeper->path, &keeper->save);
    report(keeper);
}

/* Saving replaces what the path names, which must not happen to a link or to /dev/null. */
static bool follow_path(struct keeper *keeper, const char *path)
{
    struct stat status;
    if (!realpath(path, keeper->path))
        snprintf(keeper->path, sizeof keeper->path, "%s", path);
    return stat(keeper->path, &status) != 0 || S_ISREG(status.st_mode);
}

void keeper_start(struct keeper *keeper, struct event_base *base, struct sharing *sharing,
                  const char *path)
{
    *keeper = (struct keeper){.sharing = sharing};
    if (!*path)
        return;
    bool is_plain = follow_path(keeper, path);
    int done_fd = is_plain ? eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK) : -1;
    if (done_fd < 0) {
        snprintf(keeper->trouble, sizeof keeper->trouble, "%s",
                 is_plain ? strerror(errno)
                          : "it is not a plain file; set state to a file's name, or to none");
        log_line("cannot keep the screens in %s: %s", keeper->path, keeper->trouble);
        return;
    }
    restore(keeper);
    keeper->due = evtimer_new(base, on_due, keeper);
    keeper->done = event_new(base, done_fd, EV_READ | EV_PERSIST, on_done, keeper);
    event_add(keeper->done, NULL);
}

void keeper_stop(struct keeper *keeper)
{
    if (!keeper->due)
        return;
    if (keeper->is_saving) {
        pthread_join(keeper->thread, NULL);
        report(keeper);
    }
    keeper->save.copy = state_copy_take(&keeper->sharing->stack);
    write_out(keeper->path, &keeper->save);
    report(keeper);
    int done_fd = event_get_fd(keeper->done);
    event_free(keeper->done);
    close(done_fd);
    event_free(keeper->due);
    keeper->due = NULL;
}
