/* fuzz.h: what a target offers to pace.c under libFuzzer, and to replay.c in the tests. */
#pragma once

#undef NDEBUG
#include <assert.h>
#include <stddef.h>
#include <stdint.h>

struct fuzz_target {
    int (*run)(const uint8_t *data, size_t size);
    /* An input of ordinary cost and any size: the head, the filler many times, and the tail. */
    struct {
        const char *head, *filler, *tail;
    } plain;
};

extern const struct fuzz_target fuzz_target;
