#include "daemon/state/saver.h"

#include "daemon/state/disk.h"
#include "lib/base/clock.h"
#include "lib/base/fatal.h"
#include "lib/base/log.h"
#include "lib/base/timer.h"

#include <errno.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    GATHER_MS = 500,     /* from a change to its save, so that a script's next lines join it */
    INTERVAL_MS = 60000, /* from one write to the next, unless no change came for as long */
};

#define FOREVER_MS (INT64_MAX / 2)

static int set_aside(const char *path, struct save *save)
{
    int error = disk_set_aside(path, save->aside);
    if (error)
        save->aside[0] = '\0';
    save->must_set_aside = error && error != ENOENT;
    return save->must_set_aside ? error : 0;
}

/* A missing file counts as equal to an empty state. */
static bool is_on_disk(const char *path, const char *text, size_t size, bool is_empty)
{
    char *old;
    size_t old_size;
    int error = disk_read(path, &old, &old_size);
    bool is_same = !error && old_size == size && memcmp(old, text, size) == 0;
    free(old);
    if (error == ENOENT)
        return is_empty;
    return is_same;
}

/* The file is written only if its text would change. A file that could not be read is never
 * overwritten: it must be renamed first. Returns 0 or an errno. */
static int write_if_changed(const char *path, struct save *save, const char *text, size_t size)
{
    if (save->must_set_aside) {
        int error = set_aside(path, save);
        if (error)
            return error;
    }
    if (is_on_disk(path, text, size, state_copy_is_empty(&save->copy)))
        return 0;
    save->has_written = true;
    return disk_replace(path, text, size);
}

static void write_out(const char *path, struct save *save)
{
    size_t size;
    char *text = state_print(&save->copy, &size);
    save->has_written = false;
    save->error = text ? write_if_changed(path, save, text, size) : ENOMEM;
    free(text);
    state_copy_free(&save->copy);
}

static void *run_thread(void *context)
{
    struct saver *saver = context;
    write_out(saver->path, &saver->save);
    eventfd_write(event_get_fd(saver->done), 1);
    return NULL;
}

static void report(struct saver *saver)
{
    struct save *save = &saver->save;
    if (save->aside[0])
        log_line("the state file that could not be loaded is now %s", save->aside);
    save->aside[0] = '\0';
    if (save->error && !saver->error[0])
        log_line("cannot save the screens in %s: %s; the previous file is unchanged", saver->path,
                 strerror(save->error));
    else if (!save->error && saver->error[0])
        log_line("the screens can be saved again");
    snprintf(saver->error, sizeof saver->error, "%s", save->error ? strerror(save->error) : "");
    saver->writes += save->has_written && !save->error;
}

static void schedule(struct saver *saver)
{
    uint64_t now_ms = clock_now_ms();
    if (saver->is_changed && !saver->is_saving)
        timer_start(saver->due, MAX(now_ms + GATHER_MS, saver->next_write_ms) - now_ms);
}

/* A save that failed is tried again after the interval. A save that found nothing to write has
 * cost the disk nothing, so the next one need not wait. */
static void end_save(struct saver *saver)
{
    report(saver);
    if (saver->save.error)
        saver->is_changed = true;
    else if (!saver->save.has_written)
        saver->next_write_ms = 0;
    saver->is_saving = false;
    schedule(saver);
}

static void on_done(evutil_socket_t fd, short what, void *context)
{
    struct saver *saver = context;
    eventfd_t ignored;
    eventfd_read(fd, &ignored);
    pthread_join(saver->thread, NULL);
    end_save(saver);
}

static void on_due(evutil_socket_t fd, short what, void *context)
{
    struct saver *saver = context;
    saver->save.copy = state_copy_take(saver->sharing);
    saver->is_changed = false;
    saver->is_saving = true;
    saver->next_write_ms = clock_now_ms() + INTERVAL_MS;
    int error = pthread_create(&saver->thread, NULL, run_thread, saver);
    if (error) {
        state_copy_free(&saver->save.copy);
        saver->save.error = error;
        end_save(saver);
    }
}

/* The first change after a quiet interval is saved promptly. Any other change waits until the
 * interval since the last write is over, and joins the save that is already due, if there is one.
 */
void saver_note_change(struct saver *saver)
{
    if (!saver->due)
        return;
    uint64_t now_ms = clock_now_ms();
    bool was_quiet = now_ms - saver->changed_ms >= INTERVAL_MS;
    saver->changed_ms = now_ms;
    if (saver->is_changed && !was_quiet)
        return;
    if (was_quiet)
        saver->next_write_ms = 0;
    saver->is_changed = true;
    schedule(saver);
}

/* A clean stop leaves its time in a small file beside the state file, if a screen has an expiry.
 * The state file itself then need not be written again. */
static bool stop_time_path(const struct saver *saver, char path[PATH_MAX])
{
    return snprintf(path, PATH_MAX, "%s.stopped", saver->path) < PATH_MAX;
}

static void write_stop_time(const struct saver *saver)
{
    char path[PATH_MAX], text[32];
    int size = snprintf(text, sizeof text, "%lld\n", (long long)clock_wall_ms());
    if (stop_time_path(saver, path))
        disk_replace(path, text, (size_t)size);
}

/* Removes the file, so that a crash is not mistaken for a clean stop. Returns 0 if there is none.
 */
static int64_t take_stop_time(const struct saver *saver)
{
    char path[PATH_MAX], *text;
    size_t size;
    if (!stop_time_path(saver, path))
        return 0;
    int64_t wall_ms = disk_read(path, &text, &size) ? 0 : strtoll(text, NULL, 10);
    free(text);
    unlink(path);
    return wall_ms;
}

/* A screen must never get more time than it had left, but a machine without a real-time clock may
 * start with its clock behind. After a clean stop, time counts on from that stop. After a crash,
 * a clock that is behind the last save leaves the remaining time unknown, so all of it is taken. */
static int64_t clock_behind_ms(int64_t stopped_ms, FILE *file)
{
    int64_t now_ms = clock_wall_ms();
    if (stopped_ms > 0)
        return MIN(MAX(stopped_ms - now_ms, 0), FOREVER_MS);
    struct stat status;
    if (fstat(fileno(file), &status) != 0)
        return 0;
    int64_t saved_ms = (int64_t)status.st_mtim.tv_sec * 1000 + status.st_mtim.tv_nsec / 1000000;
    return now_ms < saved_ms ? FOREVER_MS : 0;
}

/* A missing file means that there are no screens. A lack of memory is no fault of the file, so it
 * must not lead to the file being set aside. */
static bool read_file(struct saver *saver, struct complaint *why)
{
    int64_t stopped_ms = take_stop_time(saver);
    FILE *file = fopen(saver->path, "re");
    if (!file && errno == ENOMEM)
        fatal("out of memory");
    if (!file && (errno == ENOENT || errno == ENOTDIR))
        return true;
    if (!file)
        return complain(why, "cannot be read: %s", strerror(errno));
    bool is_read = state_read(why, file, saver->sharing, clock_behind_ms(stopped_ms, file));
    fclose(file);
    return is_read;
}

static void restore(struct saver *saver)
{
    struct complaint why;
    if (read_file(saver, &why))
        return;
    log_line("%s %s; starting without screens", saver->path, why.text);
    saver->save.error = set_aside(saver->path, &saver->save);
    report(saver);
}

/* Saving replaces what the path names, so a symbolic link is followed first, even if its target
 * does not exist yet. Returns false for anything but a plain file, such as /dev/null. */
static bool follow_path(struct saver *saver, const char *path)
{
    struct stat status;
    if (!realpath(path, saver->path) && !disk_follow_links(path, saver->path))
        return false;
    return stat(saver->path, &status) != 0 || S_ISREG(status.st_mode);
}

void saver_start(struct saver *saver, struct event_base *base, struct sharing *sharing,
                 const char *path)
{
    *saver = (struct saver){.sharing = sharing};
    if (!*path)
        return;
    bool is_plain = follow_path(saver, path);
    int done_fd = is_plain ? eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK) : -1;
    if (done_fd < 0) {
        snprintf(saver->error, sizeof saver->error, "%s",
                 is_plain ? strerror(errno)
                          : "it is not a plain file; set state to a file's name, or to none");
        log_line("cannot save the screens in %s: %s", saver->path, saver->error);
        return;
    }
    restore(saver);
    saver->due = evtimer_new(base, on_due, saver);
    saver->done = event_new(base, done_fd, EV_READ | EV_PERSIST, on_done, saver);
    event_add(saver->done, NULL);
}

void saver_stop(struct saver *saver)
{
    if (!saver->due)
        return;
    if (saver->is_saving) {
        pthread_join(saver->thread, NULL);
        report(saver);
    }
    saver->save.copy = state_copy_take(saver->sharing);
    bool has_expiry = saver->save.copy.has_expiry;
    write_out(saver->path, &saver->save);
    report(saver);
    if (has_expiry && !saver->save.error)
        write_stop_time(saver);
    int done_fd = event_get_fd(saver->done);
    event_free(saver->done);
    close(done_fd);
    event_free(saver->due);
    saver->due = NULL;
}
