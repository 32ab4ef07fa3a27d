/* program.h: the Java process, and the two pipes to our UsbPort class inside it.
 *
 * The class sends requests of two bytes on descriptor 4: a letter below, and a value for a write.
 * A read and a question for the time each get eight bytes on descriptor 3, the highest first. */
#pragma once

#include <stdint.h>
#include <sys/types.h>

enum { REQUEST_WRITE = 'W', REQUEST_READ = 'R', REQUEST_TIME = 'T', REQUEST_SIZE = 2 };
enum { REQUEST_PIPE_SIZE = 4096 };

struct program {
    pid_t pid; /* 0 once it has ended */
    int requests, replies;
    int signals; /* readable when program_status() has something new to say */
};

/* The jar with our classes. Exits with a message if it is missing. */
const char *program_find_classes(void);

/* Runs java in `folder` with these arguments, which end with NULL. Exits with a message if it
 * cannot. */
void program_start(struct program *program, const char *classes, const char *folder,
                   char *const *arguments);

void program_reply(const struct program *program, uint64_t value);

enum { PROGRAM_RUNS = -1 };

/* Returns our exit status if the program has ended or a signal asks us to end; else PROGRAM_RUNS.
 */
int program_status(struct program *program);

/* Ends the program if it still runs, by force if it takes too long. */
void program_stop(struct program *program);
