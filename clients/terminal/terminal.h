/* terminal.h: full-screen mode and keys, on the terminal of standard input and output.
 *
 * The terminal is restored on exit(), on a crash and while the program is suspended. Characters
 * are read in the encoding of LC_CTYPE. For programs of one thread. */
#pragma once

#include <stdbool.h>

/* What terminal_wait() returns, beside the code point of a printable character. */
enum terminal_input {
    TERMINAL_NOTHING = -1, /* the time ran out, or the other descriptor is readable */
    TERMINAL_QUIT = -2,    /* Ctrl-C, SIGTERM, or the terminal is gone */
    TERMINAL_REDRAW = -3,  /* resized, or back from Ctrl-Z */
    TERMINAL_UP = -4,
    TERMINAL_DOWN = -5,
    TERMINAL_RIGHT = -6,
    TERMINAL_LEFT = -7,
    TERMINAL_TAB = -8,
    TERMINAL_ENTER = -9,
    TERMINAL_ESCAPE = -10,
    TERMINAL_BACKSPACE = -11,
    TERMINAL_INSERT = -12,
    TERMINAL_HOME = -13,
};

struct terminal_size {
    int cols, rows;
};

/* False for a background job, which should leave the terminal alone. */
bool terminal_is_ours(void);

/* Raw keys, the alternate screen, no cursor and no wrapping. Standard input that is no terminal
 * is left alone, and gives no keys. On failure, errno says why. */
bool terminal_open(void);
void terminal_close(void);

struct terminal_size terminal_size(void);

/* Whether what terminal_wait() returned is a key. */
bool terminal_is_key(int input);

/* The name that a key has among the daemon's, if that is not the character itself; else NULL. */
const char *terminal_key_name(int input);

/* Sleeps until there is input, `other_fd` is readable or the time is up. Either may be -1. */
int terminal_wait(int other_fd, int timeout_ms);
