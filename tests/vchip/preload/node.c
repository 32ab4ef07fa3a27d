#include "tests/vchip/preload/node.h"

#include <arpa/inet.h>
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "tests/vchip/must.h"
#include "tests/vchip/preload/bus.h"
#include "tests/vchip/preload/stream.h"

struct request {
    struct usbdevfs_urb *urb;
    uint8_t *urb_data; /* past the setup packet of a control URB */
    uint32_t sequence;
    bool in;
    size_t length, done;
    int status;
    TAILQ_ENTRY(request) queue;
    uint8_t received[];
};

static struct usbip_header next_header(struct node *node, enum usbip_command command)
{
    return (struct usbip_header){.command = htonl(command), .sequence = htonl(++node->sequence)};
}

static struct usbip_header call_header(struct node *node, enum usbfs_call call)
{
    struct usbip_header header = next_header(node, USBIP_CMD_USBFS);
    header.call = htonl(call);
    return header;
}

static int status_of(const struct usbip_header *header)
{
    return (int)ntohl(header->status);
}

static void complete(struct node *node, struct request *request, int status)
{
    request->status = status;
    TAILQ_REMOVE(&node->pending, request, queue);
    TAILQ_INSERT_TAIL(&node->completed, request, queue);
}

static bool receive_result(struct node *node, const struct usbip_header *header)
{
    struct request *request = TAILQ_FIRST(&node->pending);
    while (request && request->sequence != ntohl(header->sequence))
        request = TAILQ_NEXT(request, queue);
    size_t done = ntohl(header->length);
    if (!request || done > request->length)
        return false;
    if (request->in && !stream_receive(node->socket_fd, request->received, done))
        return false;
    request->done = done;
    complete(node, request, status_of(header));
    return true;
}

/* Waits for one message. If the chip has gone instead, fails what is pending and returns false. */
static bool receive_message(struct node *node, struct usbip_header *header)
{
    if (!node->unplugged && stream_receive(node->socket_fd, header, sizeof *header) &&
        (ntohl(header->command) != USBIP_RET_SUBMIT || receive_result(node, header)))
        return true;
    node->unplugged = true;
    while (!TAILQ_EMPTY(&node->pending))
        complete(node, TAILQ_FIRST(&node->pending), -ESHUTDOWN);
    return false;
}

static bool has_completion(struct node *node)
{
    struct usbip_header header;
    while (TAILQ_EMPTY(&node->completed) && !node->unplugged && stream_is_readable(node->socket_fd))
        receive_message(node, &header);
    return !TAILQ_EMPTY(&node->completed);
}

int node_call(struct node *node, enum usbfs_call call, unsigned int interface)
{
    struct usbip_header header = call_header(node, call);
    header.endpoint = htonl(interface);
    if (!stream_send(node->socket_fd, &header, NULL, 0))
        return -ENODEV;
    while (receive_message(node, &header))
        if (ntohl(header.command) == USBIP_RET_USBFS)
            return status_of(&header);
    return -ENODEV;
}

/* False if the URB is not one that this chip could be sent. */
static bool describe_urb(const struct usbdevfs_urb *urb, struct usbip_header *header)
{
    bool in = urb->endpoint & USB_DIR_IN;
    int length = urb->buffer_length;
    if (urb->type == USBDEVFS_URB_TYPE_CONTROL) {
        if (length < (int)sizeof header->setup)
            return false;
        memcpy(&header->setup, urb->buffer, sizeof header->setup);
        in = header->setup.bRequestType & USB_DIR_IN;
        length -= (int)sizeof header->setup;
    } else if (urb->type != USBDEVFS_URB_TYPE_BULK) {
        return false;
    }
    header->in = htonl(in);
    header->endpoint = htonl(urb->endpoint & USB_ENDPOINT_NUMBER_MASK);
    header->length = htonl((uint32_t)length);
    return length >= 0 && length <= USBIP_MAX_TRANSFER_BYTES;
}

int node_submit(struct node *node, struct usbdevfs_urb *urb)
{
    struct usbip_header header = next_header(node, USBIP_CMD_SUBMIT);
    if (!describe_urb(urb, &header))
        return -EINVAL;
    size_t length = ntohl(header.length);
    uint8_t *data = urb->buffer;
    if (urb->type == USBDEVFS_URB_TYPE_CONTROL)
        data += sizeof header.setup;
    if (!stream_send(node->socket_fd, &header, data, header.in ? 0 : length))
        return -ENODEV;

    struct request *request = must_have(malloc(sizeof *request + (header.in ? length : 0)));
    *request = (struct request){urb, data, node->sequence, .in = header.in, .length = length};
    TAILQ_INSERT_TAIL(&node->pending, request, queue);
    return 0;
}

int node_discard(struct node *node, const struct usbdevfs_urb *urb)
{
    const struct request *request = TAILQ_FIRST(&node->pending);
    while (request && request->urb != urb)
        request = TAILQ_NEXT(request, queue);
    if (!request)
        return node->unplugged ? -ENODEV : -EINVAL;
    struct usbip_header header = next_header(node, USBIP_CMD_UNLINK);
    header.victim = htonl(request->sequence);
    return stream_send(node->socket_fd, &header, NULL, 0) ? 0 : -ENODEV;
}

/* Ends POLLOUT, unless a completion slips in. The chip may have emptied the pipe for that one just
 * before it was filled here, so a ping makes it do so again. */
static bool fall_quiet(struct node *node)
{
    stream_fill_pipe(node->fd);
    if (!stream_is_readable(node->socket_fd))
        return true;
    node_call(node, USBFS_PING, 0);
    return false;
}

int node_reap(struct node *node, struct usbdevfs_urb **urb)
{
    while (!has_completion(node)) {
        if (node->unplugged)
            return -ENODEV;
        if (fall_quiet(node))
            return -EAGAIN;
    }
    struct request *request = TAILQ_FIRST(&node->completed);
    TAILQ_REMOVE(&node->completed, request, queue);
    if (request->in && request->done > 0)
        memcpy(request->urb_data, request->received, request->done);
    request->urb->actual_length = (int)request->done;
    request->urb->status = request->status;
    *urb = request->urb;
    free(request);
    return 0;
}

static int fetch_pipe(struct node *node)
{
    struct usbip_header header = call_header(node, USBFS_OPEN);
    if (!stream_send(node->socket_fd, &header, NULL, 0) ||
        !stream_receive_with_fd(node->socket_fd, &header, &node->fd))
        return -ENODEV;
    if (status_of(&header) < 0)
        return status_of(&header);
    if (node->fd < 0)
        return -EMFILE;
    stream_fill_pipe(node->fd);
    return 0;
}

int node_open(struct node **opened, const char *path)
{
    int socket_fd = bus_connect(path);
    if (socket_fd < 0)
        return socket_fd;
    struct node *node = must_have(calloc(1, sizeof *node));
    pthread_mutex_init(&node->lock, NULL);
    node->socket_fd = socket_fd;
    TAILQ_INIT(&node->pending);
    TAILQ_INIT(&node->completed);

    int result = fetch_pipe(node);
    if (result < 0)
        node_free(node);
    else
        *opened = node;
    return result;
}

void node_free(struct node *node)
{
    TAILQ_CONCAT(&node->completed, &node->pending, queue);
    for (struct request *request = TAILQ_FIRST(&node->completed); request;) {
        struct request *next = TAILQ_NEXT(request, queue);
        free(request);
        request = next;
    }
    close(node->socket_fd);
    pthread_mutex_destroy(&node->lock);
    free(node);
}
