/* host.h: one connection to the chip's socket, and the URBs that came through it.
 *
 * Nothing here blocks: a host that stops reading must not stop the chip. */
#pragma once

#include <poll.h>

#include "tests/vchip/buffer.h"
#include "tests/vchip/chip.h"
#include "tests/vchip/interface.h"

/* A transfer starts with the next microframe, and is reported at the end of the one it ends in. */
enum { MICROFRAME_NS = 125000 };

/* The first start of a microframe after `ns`; CHIP_NEVER stays that. */
uint64_t next_microframe_ns(uint64_t ns);

struct host {
    struct chip *chip;
    struct interface *interface;
    int socket_fd;
    int pipe_fd; /* the read end of the host's device node, or -1 */
    struct buffer input, output;
    size_t held_from; /* the output from here on waits until `held_until_ns` */
    uint64_t held_until_ns;
    LIST_HEAD(, urb) urbs;
};

/* Takes over `socket_fd`, which is non-blocking. */
struct host *host_new(int socket_fd, struct chip *chip, struct interface *interface);

/* Cancels the host's URBs unanswered and releases the interface if it held it. */
void host_free(struct host *host);

struct pollfd host_pollfd(const struct host *host);

/* When host_flush() will have more to send, or CHIP_NEVER. */
uint64_t host_deadline_ns(const struct host *host);

/* Acts on the messages that have arrived. False if the host has left or talks nonsense. */
bool host_receive(struct host *host);

/* Sends the answers that are waiting, as far as the socket takes them. */
void host_flush(struct host *host);
