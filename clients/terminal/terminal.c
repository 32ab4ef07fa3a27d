#include "clients/terminal/terminal.h"

#include "lib/base/controls.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <termios.h>
#include <unistd.h>
#include <wchar.h>

#define ENTER_SCREEN "\033[?1049h\033[?25l\033[?7l"
#define LEAVE_SCREEN "\033[0m\033[?7h\033[?25h\033[?1049l"

/* The bytes of one key come closer together than a person can type. */
enum { SEQUENCE_GAP_MS = 30, ESC = 0x1B, DEL = 0x7F };

static struct termios cooked;
static sigset_t former_mask;
static int signal_fd = -1, key_fd = -1;
static volatile sig_atomic_t is_full_screen;

static bool send_text(const char *text)
{
    return write(STDOUT_FILENO, text, strlen(text)) >= 0;
}

static bool enter_full_screen(void)
{
    if (key_fd >= 0) {
        if (!is_full_screen && tcgetattr(key_fd, &cooked) != 0)
            return false;
        struct termios raw = cooked;
        raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO | IEXTEN);
        raw.c_lflag |= ISIG;
        raw.c_iflag &= ~(tcflag_t)IXON;
        raw.c_cc[VMIN] = 1;
        raw.c_cc[VTIME] = 0;
        if (tcsetattr(key_fd, TCSANOW, &raw) != 0)
            return false;
    }
    is_full_screen = true;
    return send_text(ENTER_SCREEN);
}

/* Safe in a signal handler. */
static void leave_full_screen(void)
{
    if (!is_full_screen)
        return;
    is_full_screen = false;
    send_text(LEAVE_SCREEN);
    if (key_fd >= 0)
        tcsetattr(key_fd, TCSAFLUSH, &cooked);
}

static void restore_and_die(int number)
{
    leave_full_screen();
    raise(number);
}

static void restore_on_crash(void)
{
    static const int crashes[] = {SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV};
    struct sigaction action = {.sa_handler = restore_and_die, .sa_flags = SA_RESETHAND};
    for (size_t i = 0; i < sizeof crashes / sizeof *crashes; i++)
        sigaction(crashes[i], &action, NULL);
}

bool terminal_is_ours(void)
{
    return isatty(STDOUT_FILENO) && tcgetpgrp(STDIN_FILENO) == getpgrp();
}

bool terminal_open(void)
{
    static const int handled[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT, SIGWINCH};
    sigset_t set;
    sigemptyset(&set);
    for (size_t i = 0; i < sizeof handled / sizeof *handled; i++)
        sigaddset(&set, handled[i]);
    signal_fd = signalfd(-1, &set, SFD_CLOEXEC);
    if (signal_fd < 0)
        return false;
    key_fd = isatty(STDIN_FILENO) ? STDIN_FILENO : -1;
    /* A background job stops here until it is brought forward, and can still be killed. */
    tcdrain(STDOUT_FILENO);
    sigprocmask(SIG_BLOCK, &set, &former_mask);
    restore_on_crash();
    if (atexit(terminal_close) == 0 && enter_full_screen())
        return true;
    int cause = errno;
    terminal_close();
    errno = cause;
    return false;
}

void terminal_close(void)
{
    if (signal_fd < 0)
        return;
    fflush(stdout);
    leave_full_screen();
    close(signal_fd);
    signal_fd = -1;
    sigprocmask(SIG_SETMASK, &former_mask, NULL);
}

struct terminal_size terminal_size(void)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || !size.ws_col || !size.ws_row)
        return (struct terminal_size){80, 24};
    return (struct terminal_size){size.ws_col, size.ws_row};
}

static void suspend(void)
{
    sigset_t stop;
    sigemptyset(&stop);
    sigaddset(&stop, SIGTSTP);
    leave_full_screen();
    raise(SIGTSTP);
    sigprocmask(SIG_UNBLOCK, &stop, NULL);
    sigprocmask(SIG_BLOCK, &stop, NULL);
    /* With no shell to continue it, a process is not stopped, and gets no SIGCONT. */
    raise(SIGCONT);
}

static int resume(void)
{
    pid_t foreground = tcgetpgrp(STDOUT_FILENO);
    if (foreground > 0 && foreground != getpgrp()) {
        raise(SIGSTOP);
        return TERMINAL_NOTHING;
    }
    return enter_full_screen() ? TERMINAL_REDRAW : TERMINAL_QUIT;
}

/* Returns only in full-screen mode, or to quit. */
static int read_signal(void)
{
    for (struct signalfd_siginfo info; read(signal_fd, &info, sizeof info) == sizeof info;) {
        if (info.ssi_signo == SIGTSTP) {
            suspend();
        } else if (info.ssi_signo == SIGCONT) {
            int input = resume();
            if (input != TERMINAL_NOTHING)
                return input;
        } else if (info.ssi_signo != SIGWINCH) {
            break;
        } else if (is_full_screen) {
            return TERMINAL_REDRAW;
        }
    }
    return TERMINAL_QUIT;
}

static int next_byte(void)
{
    unsigned char byte;
    struct pollfd keys = {.fd = key_fd, .events = POLLIN};
    return poll(&keys, 1, SEQUENCE_GAP_MS) > 0 && read(key_fd, &byte, 1) == 1 ? byte : EOF;
}

/* Swallows the whole sequence of a key that has no name here, so that none of it reads as text. */
static int read_escape(void)
{
    int byte = next_byte();
    while (byte == ESC)
        byte = next_byte();
    if (byte == EOF)
        return TERMINAL_ESCAPE;
    if (byte != '[' && byte != 'O')
        return TERMINAL_NOTHING;
    int first = next_byte(), parameter_count = 0;
    for (byte = first; byte >= ' ' && byte < '@'; byte = next_byte())
        parameter_count++;
    /* Terminals send Insert as ESC [ 2 ~, and Home as ESC [ H, ESC O H, ESC [ 1 ~ or ESC [ 7 ~. */
    int number = byte == '~' && parameter_count == 1 ? first - '0' : 0;
    if (number == 2)
        return TERMINAL_INSERT;
    if (byte == 'H' || number == 1 || number == 7)
        return TERMINAL_HOME;
    if (byte == '[') { /* F1 to F5 of the Linux console */
        next_byte();
        return TERMINAL_NOTHING;
    }
    return byte >= 'A' && byte <= 'D' ? TERMINAL_UP - (byte - 'A') : TERMINAL_NOTHING;
}

static int read_character(int byte)
{
    mbstate_t state = {0};
    for (wchar_t character; byte != EOF; byte = next_byte()) {
        size_t size = mbrtowc(&character, &(char){(char)byte}, 1, &state);
        if (size == 1 && !is_control(character))
            return character;
        if (size != (size_t)-2)
            break;
    }
    return TERMINAL_NOTHING;
}

static int read_key(void)
{
    int byte = next_byte();
    switch (byte) {
    case EOF:
        return TERMINAL_QUIT;
    case ESC:
        return read_escape();
    case '\t':
        return TERMINAL_TAB;
    case '\r':
    case '\n':
        return TERMINAL_ENTER;
    case '\b':
    case DEL:
        return TERMINAL_BACKSPACE;
    default:
        return read_character(byte);
    }
}

int terminal_wait(int other_fd, int timeout_ms)
{
    struct pollfd fds[] = {{.fd = signal_fd, .events = POLLIN},
                           {.fd = key_fd, .events = POLLIN},
                           {.fd = STDOUT_FILENO},
                           {.fd = other_fd, .events = POLLIN}};
    if (poll(fds, sizeof fds / sizeof *fds, timeout_ms) <= 0)
        return TERMINAL_NOTHING;
    if (fds[0].revents)
        return read_signal();
    if (fds[1].revents)
        return read_key();
    return fds[2].revents ? TERMINAL_QUIT : TERMINAL_NOTHING;
}

bool terminal_is_key(int input)
{
    return input >= 0 || terminal_key_name(input);
}

const char *terminal_key_name(int input)
{
    static const char *const names[] = {
        [-TERMINAL_UP] = "up",         [-TERMINAL_DOWN] = "down",
        [-TERMINAL_RIGHT] = "right",   [-TERMINAL_LEFT] = "left",
        [-TERMINAL_TAB] = "cycle",     [-TERMINAL_ENTER] = "enter",
        [-TERMINAL_ESCAPE] = "escape", [-TERMINAL_BACKSPACE] = "backspace",
        [-TERMINAL_INSERT] = "coin",   [-TERMINAL_HOME] = "home",
    };
    if (input >= 0)
        return input == ' ' ? "space" : NULL;
    return -input < (int)(sizeof names / sizeof *names) ? names[-input] : NULL;
}
