/* fuzz.h: what a target offers to pace.c under libFuzzer, and to replay.c in the tests. */
#pragma once

#undef NDEBUG
#include <assert.h>
#include <stddef.h>
#include <stdint.h>

/* An input of ordinary cost and any size: the head, the filler many times, and the tail. */
struct plain_input {
    const char *head, *filler, *tail;
};

extern const struct plain_input fuzz_plain;

int fuzz_one(const uint8_t *data, size_t size);
