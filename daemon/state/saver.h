/* saver.h: keeps the screens in the state file. It writes seldom, to spare a memory card, and on
 * a thread of its own, so that no client waits for the disk. */
#pragma once

#include "daemon/screens/sharing.h"
#include "daemon/state/copy.h"

#include <limits.h>
#include <pthread.h>

/* The thread has this to itself while it runs. */
struct save {
    struct state_copy copy;
    bool must_set_aside;  /* a file that could not be read is still in the way */
    char aside[PATH_MAX]; /* its new name, once it has one */
    bool has_written;
    int error;
};

struct keeper {
    char path[PATH_MAX]; /* "" if nothing is kept */
    struct sharing *sharing;
    struct event *due, *done; /* NULL if nothing can be saved */
    bool is_changed, is_saving;
    uint64_t rest_until_ms, changed_ms;
    pthread_t thread;
    struct save save;

    /* For the status. */
    uint64_t writes;
    char trouble[100]; /* why the last save failed; or "" */
};

/* Opens the screens that the file has. If it cannot, it logs why, and the daemon goes on. `path`
 * may be "". */
void keeper_start(struct keeper *keeper, struct event_base *base, struct sharing *sharing,
                  const char *path);

void keeper_note_change(struct keeper *keeper);

/* Saves what is not saved yet, and waits for that. */
void keeper_stop(struct keeper *keeper);
