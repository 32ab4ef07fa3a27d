/* protocol.h: what the chip's process and its hosts agree on.
 *
 * A bus is a folder. A chip that is plugged in keeps two entries there:
 *
 *     1-2/     its sysfs attributes, under the name of its port
 *     1-2@5    a stream socket, named for the port and the device address
 *
 * A socket that is renamed into place is a hotplug event, one that is linked is not, and one that
 * is deleted is an unplug.
 *
 * The socket carries USB/IP as it runs after a device has been imported, so a connection can be
 * handed to vhci-hcd. The preloaded library adds CMD_USBFS, for what a kernel would keep track of
 * itself: who may open the device and who holds its interface. */
#pragma once

#include <linux/usb/ch9.h>
#include <stdint.h>

#define BUS_FOLDER_VARIABLE "VIRTUAL_USB"

enum { BUS_ADDRESS_MARK = '@', BUS_NAME_BYTES = 32, USBIP_MAX_TRANSFER_BYTES = 16 << 20 };

enum usbip_command {
    USBIP_CMD_SUBMIT = 1,
    USBIP_CMD_UNLINK = 2,
    USBIP_RET_SUBMIT = 3,
    USBIP_RET_UNLINK = 4,
    USBIP_CMD_USBFS = 0x101,
    USBIP_RET_USBFS = 0x102,
};

/* The status in the answer is a negative errno on failure. */
enum usbfs_call {
    /* A success comes with the write end of a one-page pipe. The chip empties the pipe whenever it
     * has sent something, for POLLOUT, and closes it when unplugged, for POLLERR. */
    USBFS_OPEN,
    USBFS_PING,
    USBFS_GET_DRIVER, /* the status is an enum usbfs_driver */
    USBFS_DETACH_DRIVER,
    USBFS_ATTACH_DRIVER,
    USBFS_CLAIM,
    USBFS_RELEASE,
    USBFS_RESET,
};

enum usbfs_driver { DRIVER_FTDI_SIO, DRIVER_USBFS };

/* Numbers are big-endian. Data follow the CMD_SUBMIT of an OUT and the RET_SUBMIT of an IN. */
struct usbip_header {
    uint32_t command, sequence, device, in, endpoint;
    union {
        uint32_t flags;  /* CMD_SUBMIT */
        uint32_t victim; /* CMD_UNLINK: the sequence number of a CMD_SUBMIT */
        uint32_t call;   /* CMD_USBFS, with an interface's number in `endpoint` */
        uint32_t status; /* every answer */
    };
    uint32_t length;
    uint32_t isochronous[3];
    struct usb_ctrlrequest setup;
};
_Static_assert(sizeof(struct usbip_header) == 48, "USB/IP fixes the size of a header");
