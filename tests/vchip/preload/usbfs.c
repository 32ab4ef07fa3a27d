#include "tests/vchip/preload/usbfs.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>

#include "tests/vchip/preload/node.h"

/* With these, libusb never splits a transfer, and reaps what an unplug has left. */
enum { CAPABILITIES = USBDEVFS_CAP_BULK_SCATTER_GATHER | USBDEVFS_CAP_REAP_AFTER_DISCONNECT };

/* The descriptor table is the process's, so this shadow of it is too. */
static LIST_HEAD(, node) nodes;
static pthread_mutex_t nodes_lock = PTHREAD_MUTEX_INITIALIZER;

static struct node *find_node(int fd)
{
    pthread_mutex_lock(&nodes_lock);
    struct node *node = LIST_FIRST(&nodes);
    while (node && node->fd != fd)
        node = LIST_NEXT(node, link);
    pthread_mutex_unlock(&nodes_lock);
    return node;
}

static int claim(struct node *node, unsigned int interface)
{
    int result = node_call(node, USBFS_CLAIM, interface);
    node->claimed |= result == 0;
    return result;
}

static int release(struct node *node, unsigned int interface)
{
    node->claimed = false;
    return node_call(node, USBFS_RELEASE, interface);
}

/* Like the kernel, this claims the interface for a program that has not. */
static int submit(struct node *node, struct usbdevfs_urb *urb)
{
    unsigned int interface = ((urb->endpoint & USB_ENDPOINT_NUMBER_MASK) - 1U) / 2;
    int result =
        node->claimed || urb->type == USBDEVFS_URB_TYPE_CONTROL ? 0 : claim(node, interface);
    return result < 0 ? result : node_submit(node, urb);
}

static int get_driver(struct node *node, struct usbdevfs_getdriver *query)
{
    int driver = node_call(node, USBFS_GET_DRIVER, query->interface);
    if (driver < 0)
        return driver;
    snprintf(query->driver, sizeof query->driver, driver == DRIVER_USBFS ? "usbfs" : "ftdi_sio");
    return 0;
}

static int command_driver(struct node *node, const struct usbdevfs_ioctl *command)
{
    if (command->ioctl_code == USBDEVFS_DISCONNECT)
        return node_call(node, USBFS_DETACH_DRIVER, (unsigned int)command->ifno);
    if (command->ioctl_code == USBDEVFS_CONNECT)
        return node_call(node, USBFS_ATTACH_DRIVER, (unsigned int)command->ifno);
    return -ENOTTY;
}

static int detach_and_claim(struct node *node, const struct usbdevfs_disconnect_claim *request)
{
    struct usbdevfs_getdriver bound = {.interface = request->interface};
    if (get_driver(node, &bound) == 0) {
        bool named = strcmp(bound.driver, request->driver) == 0;
        if (request->flags &
            (named ? USBDEVFS_DISCONNECT_CLAIM_EXCEPT_DRIVER : USBDEVFS_DISCONNECT_CLAIM_IF_DRIVER))
            return -EBUSY;
        node_call(node, USBFS_DETACH_DRIVER, request->interface);
    }
    return claim(node, request->interface);
}

static int run_ioctl(struct node *node, unsigned int request, void *argument)
{
    switch (request) {
    case USBDEVFS_SUBMITURB:
        return submit(node, argument);
    case USBDEVFS_REAPURBNDELAY:
        return node_reap(node, argument);
    case USBDEVFS_DISCARDURB:
        return node_discard(node, argument);
    case USBDEVFS_GET_CAPABILITIES:
        *(uint32_t *)argument = CAPABILITIES;
        return 0;
    case USBDEVFS_CLAIMINTERFACE:
        return claim(node, *(unsigned int *)argument);
    case USBDEVFS_RELEASEINTERFACE:
        return release(node, *(unsigned int *)argument);
    case USBDEVFS_GETDRIVER:
        return get_driver(node, argument);
    case USBDEVFS_IOCTL:
        return command_driver(node, argument);
    case USBDEVFS_DISCONNECT_CLAIM:
        return detach_and_claim(node, argument);
    case USBDEVFS_RESET:
        return node_call(node, USBFS_RESET, 0);
    case USBDEVFS_SETCONFIGURATION: /* there is one of each to choose from, and nothing halts */
    case USBDEVFS_SETINTERFACE:
    case USBDEVFS_CLEAR_HALT:
        return node_call(node, USBFS_PING, 0);
    default:
        return -ENOTTY;
    }
}

int usbfs_open(const char *path)
{
    struct node *node = NULL;
    int result = node_open(&node, path);
    if (result < 0)
        return result;
    pthread_mutex_lock(&nodes_lock);
    LIST_INSERT_HEAD(&nodes, node, link);
    pthread_mutex_unlock(&nodes_lock);
    return node->fd;
}

bool usbfs_ioctl(int fd, unsigned int request, void *argument, int *result)
{
    struct node *node = find_node(fd);
    if (!node)
        return false;
    pthread_mutex_lock(&node->lock);
    *result = run_ioctl(node, request, argument);
    pthread_mutex_unlock(&node->lock);
    return true;
}

void usbfs_forget(int fd)
{
    struct node *node = find_node(fd);
    if (!node)
        return;
    pthread_mutex_lock(&nodes_lock);
    LIST_REMOVE(node, link);
    pthread_mutex_unlock(&nodes_lock);
    node_free(node);
}
