/* text_file.h: a small file that a person wrote, however the editor saved it. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Returns the file's bytes, which the caller frees. On failure it returns NULL and sets errno, to
 * EFBIG if there are more than `max_size`. */
char *text_file_read(const char *path, size_t max_size, size_t *size);

/* Converts UTF-8, or UTF-16 with a byte-order mark, to UTF-8 without one. No-break spaces, which
 * come with text from web pages, become spaces. The result has a NUL after its `size` bytes, and
 * the caller frees it. Returns NULL for broken UTF-16. */
char *text_file_decode(const char *bytes, size_t *size);

/* A number that changes when the file is written or replaced. It is 0 if there is no such file, or
 * if it is not a regular one. */
uint64_t text_file_stamp(const char *path);
