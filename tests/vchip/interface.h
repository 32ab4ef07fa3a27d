/* interface.h: the kernel's rules on who may use the interface that has the board.
 *
 * Each function returns what the usbfs call would, with a negative errno for a failure. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct host;

struct interface {
    bool denied;        /* the device node's permissions let nobody in */
    bool busy;          /* some other program holds the interface */
    bool kernel_driver; /* ftdi_sio holds it */
    const struct host *claimer;
    uint64_t opens;
};

int interface_open(struct interface *interface);
int interface_driver(const struct interface *interface);
int interface_detach_driver(struct interface *interface);
int interface_attach_driver(struct interface *interface);
int interface_claim(struct interface *interface, const struct host *host);
int interface_release(struct interface *interface, const struct host *host);
