/* disk.h: a file that is always whole. Each function returns 0 or an errno, and may block. */
#pragma once

#include <limits.h>
#include <stddef.h>

/* The caller frees `text`. */
int disk_read(const char *path, char **text, size_t *size);

/* Afterwards, a loss of power included, the file has its old text or the new one. */
int disk_replace(const char *path, const char *text, size_t size);

/* Renames the file to a name that is not taken, and tells which. */
int disk_set_aside(const char *path, char new_path[PATH_MAX]);
