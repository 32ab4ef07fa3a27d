/* disk.h: a file that is always whole. Each function may block. An int is 0 or an errno. */
#pragma once

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

/* The caller frees `text`, which has a NUL after its `size` bytes. */
int disk_read(const char *path, char **text, size_t *size);

/* Afterwards, a loss of power included, the file has its old text or the new one. */
int disk_replace(const char *path, const char *text, size_t size);

/* Renames the file to a name that is not taken, and tells which. */
int disk_set_aside(const char *path, char new_path[PATH_MAX]);

/* Finds where a chain of symbolic links ends, whether or not a file is there. False for a loop. */
bool disk_follow_links(const char *path, char target[PATH_MAX]);
