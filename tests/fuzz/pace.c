/* pace.c: libFuzzer's way into a target. It fails on a line that takes over 20 times the CPU time
 * of a plain one of its size. replay.c goes round this, so no test depends on time. */
#include "tests/fuzz/pace.h"

#include "tests/fuzz/fuzz.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum {
    MAX_RATIO = 20,
    /* A shorter line is allowed as much as one of this size, since fixed costs outweigh its own. */
    PLAIN_SIZE = 4096,
    TRIES = 5, /* the best counts, which takes out the noise */
};

/* libFuzzer keeps an input that reaches a new one of these, and so climbs towards slow ones. */
__attribute__((section("__libfuzzer_extra_counters"), used)) static uint8_t reached[MAX_RATIO];

static bool is_timing;
static double begin_ns, worst_ns, plain_ns; /* the last two for PLAIN_SIZE bytes */

static double cpu_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

void pace_begin(void)
{
    if (is_timing)
        begin_ns = cpu_ns();
}

void pace_end(size_t line_size)
{
    if (!is_timing)
        return;
    double cost_ns = cpu_ns() - begin_ns;
    if (line_size > PLAIN_SIZE)
        cost_ns *= PLAIN_SIZE / (double)line_size;
    if (cost_ns > worst_ns)
        worst_ns = cost_ns;
}

/* Runs an input until its slowest line is within `enough_ns`, or the tries are used up. */
static double slowest_line_ns(const uint8_t *data, size_t size, double enough_ns)
{
    double best_ns = 0;
    for (int try = 0; try < TRIES && (!try || best_ns > enough_ns); try++) {
        worst_ns = 0;
        fuzz_target.run(data, size);
        if (!try || worst_ns < best_ns)
            best_ns = worst_ns;
    }
    return best_ns;
}

static double time_plain_input(void)
{
    static char input[2 * PLAIN_SIZE];
    char *end = stpcpy(input, fuzz_target.plain.head);
    while (end < input + PLAIN_SIZE)
        end = stpcpy(end, fuzz_target.plain.filler);
    end = stpcpy(end, fuzz_target.plain.tail);
    return slowest_line_ns((const uint8_t *)input, (size_t)(end - input), 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!is_timing) {
        is_timing = true;
        plain_ns = time_plain_input();
        assert(plain_ns > 0);
    }
    double ratio = slowest_line_ns(data, size, MAX_RATIO * plain_ns) / plain_ns;
    if (ratio >= MAX_RATIO) {
        printf("a line costs %.0f times a plain one of its size\n", ratio);
        fflush(stdout);
    }
    assert(ratio < MAX_RATIO);
    reached[(int)ratio] = 1;
    return 0;
}
