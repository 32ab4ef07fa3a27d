/* saver.h: saves the screens in the state file. It writes seldom, to spare a memory card, and on
 * a thread of its own, so that no client waits for the disk. */
#pragma once

#include "daemon/state/state.h"

#include <limits.h>
#include <pthread.h>

/* Only the thread touches this while it runs. */
struct save {
    struct state_copy copy;
    bool must_set_aside;  /* a file that could not be read is still in the way */
    char aside[PATH_MAX]; /* its new name, once it has one */
    bool has_written;
    int error;
};

struct saver {
    char path[PATH_MAX]; /* "" if there is no state file */
    struct sharing *sharing;
    struct event *due, *done; /* NULL if nothing can be saved */
    bool is_changed, is_saving;
    uint64_t changed_ms;
    uint64_t next_write_ms; /* no save starts before this time */
    pthread_t thread;
    struct save save;

    /* For the status. */
    uint64_t writes;
    char error[100]; /* why the last save failed; or "" */
};

/* Opens the screens that the file has. If it cannot, it logs why, and the daemon goes on. `path`
 * may be "". */
void saver_start(struct saver *saver, struct event_base *base, struct sharing *sharing,
                 const char *path);

void saver_note_change(struct saver *saver);

/* Saves what is not saved yet, and waits for that. A second call does nothing. */
void saver_stop(struct saver *saver);
