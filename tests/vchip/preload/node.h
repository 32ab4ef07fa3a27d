/* node.h: an open device node, which is a USB/IP connection to a chip.
 *
 * Failures are negative errnos, as inside the kernel. The caller holds `lock` around every call
 * but node_open and node_free. */
#pragma once

#include <linux/usbdevice_fs.h>
#include <pthread.h>
#include <stdbool.h>
#include <sys/queue.h>

#include "tests/vchip/protocol.h"

TAILQ_HEAD(request_queue, request);

struct node {
    pthread_mutex_t lock;
    int fd;        /* the pipe that the program takes for the node */
    int socket_fd; /* to the chip */
    bool unplugged, claimed;
    uint32_t sequence;
    struct request_queue pending, completed;
    LIST_ENTRY(node) link;
};

int node_open(struct node **opened, const char *path);

/* Leaves `fd` for the program to close. */
void node_free(struct node *node);

/* Waits for the chip's answer. */
int node_call(struct node *node, enum usbfs_call call, unsigned int interface);

/* `urb` is read now and written when it is reaped, never in between. */
int node_submit(struct node *node, struct usbdevfs_urb *urb);
int node_discard(struct node *node, const struct usbdevfs_urb *urb);
int node_reap(struct node *node, struct usbdevfs_urb **urb);
