/* fatal.h: ends the program when it cannot go on, which usually means that memory ran out. */
#pragma once

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

/* Prints the cause on standard error and aborts. It is inline so that libslcdc and the programs
 * that do not link lib/base can use it too. */
static inline _Noreturn void fatal(const char *cause)
{
    fprintf(stderr, "%s: fatal error: %s\n", program_invocation_short_name, cause);
    abort();
}

/* Returns the result of an allocation, or ends the program if it failed. */
static inline void *allocated(void *memory)
{
    if (!memory)
        fatal("out of memory");
    return memory;
}
