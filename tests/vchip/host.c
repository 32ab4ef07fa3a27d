#include "tests/vchip/host.h"

#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "tests/vchip/control.h"
#include "tests/vchip/must.h"
#include "tests/vchip/protocol.h"

struct urb {
    struct chip_transfer transfer; /* first, so that a transfer leads to its URB */
    struct host *host;
    uint32_t sequence;
    LIST_ENTRY(urb) link;
    uint8_t data[];
};

static struct usbip_header answer_header(enum usbip_command command, uint32_t sequence, int status)
{
    return (struct usbip_header){
        .command = htonl(command), .sequence = htonl(sequence), .status = htonl((uint32_t)status)};
}

static void answer(struct host *host, enum usbip_command command, uint32_t sequence, int status)
{
    struct usbip_header header = answer_header(command, sequence, status);
    buffer_append(&host->output, &header, sizeof header);
}

uint64_t next_microframe_ns(uint64_t ns)
{
    return ns == CHIP_NEVER ? ns : ns - ns % MICROFRAME_NS + MICROFRAME_NS;
}

/* The host hears of a transfer's end when its microframe is over. */
static void hold_what_follows(struct host *host)
{
    if (host->chip->now_ns >= host->held_until_ns)
        host->held_from = host->output.size;
    host->held_until_ns = next_microframe_ns(host->chip->now_ns);
}

static size_t sendable_bytes(const struct host *host)
{
    return host->chip->now_ns < host->held_until_ns ? host->held_from : host->output.size;
}

static void complete_urb(struct chip_transfer *transfer, int status)
{
    struct urb *urb = (struct urb *)transfer;
    struct usbip_header header = answer_header(USBIP_RET_SUBMIT, urb->sequence, status);
    header.length = htonl((uint32_t)transfer->done);
    hold_what_follows(urb->host);
    buffer_append(&urb->host->output, &header, sizeof header);
    if (transfer->in)
        buffer_append(&urb->host->output, urb->data, transfer->done);
    LIST_REMOVE(urb, link);
    free(urb);
}

static void run_control(struct urb *urb, const struct usb_ctrlrequest *setup)
{
    bool fits = le16toh(setup->wLength) <= urb->transfer.length;
    int result = fits ? control_request(urb->host->chip, setup, urb->data) : -EINVAL;
    urb->transfer.done = result > 0 ? (size_t)result : 0;
    complete_urb(&urb->transfer, result < 0 ? result : 0);
}

static void submit_urb(struct host *host, const struct usbip_header *header, const uint8_t *data)
{
    size_t length = ntohl(header->length);
    struct urb *urb = must_have(malloc(sizeof *urb + length));
    *urb = (struct urb){
        .transfer = {.in = header->in, .length = length, .complete = complete_urb},
        .host = host,
        .sequence = ntohl(header->sequence),
    };
    urb->transfer.data = urb->data;
    urb->transfer.starts_ns = next_microframe_ns(host->chip->now_ns);
    if (!header->in)
        memcpy(urb->data, data, length);
    LIST_INSERT_HEAD(&host->urbs, urb, link);

    uint32_t endpoint = ntohl(header->endpoint);
    uint32_t address = endpoint | (header->in ? USB_DIR_IN : USB_DIR_OUT);
    int interface = host->chip->setup.identity.board_interface;
    bool is_hung = host->chip->ailment == CHIP_HUNG; /* then any URB waits to be cancelled */
    if (endpoint == 0 && !is_hung)
        run_control(urb, &header->setup);
    else if (address == chip_endpoint_in(interface) || address == chip_endpoint_out(interface) ||
             is_hung)
        chip_submit(host->chip, &urb->transfer);
    else
        complete_urb(&urb->transfer, -EPIPE);
}

/* RET_UNLINK has no room for the part that was already transferred. So the URB gets a RET_SUBMIT,
 * and the unlink is answered as one that came too late. */
static void unlink_urb(struct host *host, const struct usbip_header *header)
{
    struct urb *urb = LIST_FIRST(&host->urbs);
    while (urb && urb->sequence != ntohl(header->victim))
        urb = LIST_NEXT(urb, link);
    if (urb)
        chip_cancel(host->chip, &urb->transfer);
    answer(host, USBIP_RET_UNLINK, ntohl(header->sequence), 0);
}

static void cancel_urbs(struct host *host)
{
    while (!LIST_EMPTY(&host->urbs))
        chip_cancel(host->chip, &LIST_FIRST(&host->urbs)->transfer);
}

static bool send_with_fd(int socket_fd, struct usbip_header header, int fd)
{
    _Alignas(struct cmsghdr) char space[CMSG_SPACE(sizeof fd)] = {0};
    struct msghdr message = {
        .msg_iov = &(struct iovec){&header, sizeof header},
        .msg_iovlen = 1,
        .msg_control = space,
        .msg_controllen = sizeof space,
    };
    struct cmsghdr *rights = CMSG_FIRSTHDR(&message);
    rights->cmsg_len = CMSG_LEN(sizeof fd);
    rights->cmsg_level = SOL_SOCKET;
    rights->cmsg_type = SCM_RIGHTS;
    memcpy(CMSG_DATA(rights), &fd, sizeof fd);
    return sendmsg(socket_fd, &message, MSG_NOSIGNAL) == sizeof header;
}

/* This is a host's first call, so its answer overtakes no other. */
static bool open_node(struct host *host, uint32_t sequence)
{
    if (host->pipe_fd >= 0)
        return false;
    int status = interface_open(host->interface);
    if (status < 0) {
        answer(host, USBIP_RET_USBFS, sequence, status);
        return true;
    }
    int ends[2];
    must(pipe2(ends, O_NONBLOCK), "make a pipe");
    must(fcntl(ends[0], F_SETPIPE_SZ, PIPE_BUF), "shrink a pipe");
    host->pipe_fd = ends[0];
    bool sent = send_with_fd(host->socket_fd, answer_header(USBIP_RET_USBFS, sequence, 0), ends[1]);
    close(ends[1]);
    return sent;
}

static int run_call(struct host *host, enum usbfs_call call, uint32_t interface)
{
    const struct chip_identity *identity = &host->chip->setup.identity;
    bool is_for_device = call == USBFS_PING || call == USBFS_RESET;
    if (!is_for_device && interface >= (uint32_t)identity->interfaces)
        return -ENOENT;
    if (!is_for_device && interface != (uint32_t)identity->board_interface)
        return call == USBFS_GET_DRIVER ? DRIVER_USBFS : -EBUSY;
    switch (call) {
    case USBFS_PING:
        return 0;
    case USBFS_GET_DRIVER:
        return interface_driver(host->interface);
    case USBFS_DETACH_DRIVER:
        return interface_detach_driver(host->interface);
    case USBFS_ATTACH_DRIVER:
        return interface_attach_driver(host->interface);
    case USBFS_CLAIM:
        return interface_claim(host->interface, host);
    case USBFS_RELEASE:
        cancel_urbs(host);
        return interface_release(host->interface, host);
    case USBFS_RESET:
        cancel_urbs(host);
        chip_reset(host->chip);
        return 0;
    default:
        return -ENOTTY;
    }
}

static bool handle_message(struct host *host, const struct usbip_header *header,
                           const uint8_t *data)
{
    uint32_t sequence = ntohl(header->sequence);
    switch (ntohl(header->command)) {
    case USBIP_CMD_SUBMIT:
        submit_urb(host, header, data);
        return true;
    case USBIP_CMD_UNLINK:
        unlink_urb(host, header);
        return true;
    case USBIP_CMD_USBFS:
        if (ntohl(header->call) == USBFS_OPEN)
            return open_node(host, sequence);
        answer(host, USBIP_RET_USBFS, sequence,
               run_call(host, ntohl(header->call), ntohl(header->endpoint)));
        return true;
    default:
        return false;
    }
}

bool host_receive(struct host *host)
{
    ssize_t received = buffer_read(&host->input, host->socket_fd);
    if (received <= 0)
        return received < 0 && errno == EAGAIN;

    struct usbip_header header;
    while (host->input.size >= sizeof header) {
        memcpy(&header, host->input.bytes, sizeof header);
        size_t length = ntohl(header.command) == USBIP_CMD_SUBMIT ? ntohl(header.length) : 0;
        if (length > USBIP_MAX_TRANSFER_BYTES)
            return false;
        size_t size = sizeof header + (header.in ? 0 : length);
        if (host->input.size < size)
            break;
        if (!handle_message(host, &header, host->input.bytes + sizeof header))
            return false;
        buffer_drop(&host->input, size);
    }
    return true;
}

void host_flush(struct host *host)
{
    if (sendable_bytes(host) == 0)
        return;
    ssize_t sent = send(host->socket_fd, host->output.bytes, sendable_bytes(host), MSG_NOSIGNAL);
    if (sent <= 0)
        return; /* host_receive notices a host that has left */
    buffer_drop(&host->output, (size_t)sent);
    host->held_from = host->held_from > (size_t)sent ? host->held_from - (size_t)sent : 0;

    char filling[PIPE_BUF];
    while (host->pipe_fd >= 0 && read(host->pipe_fd, filling, sizeof filling) == sizeof filling)
        ;
}

uint64_t host_deadline_ns(const struct host *host)
{
    return sendable_bytes(host) < host->output.size ? host->held_until_ns : CHIP_NEVER;
}

struct pollfd host_pollfd(const struct host *host)
{
    return (struct pollfd){host->socket_fd,
                           .events = sendable_bytes(host) ? POLLIN | POLLOUT : POLLIN};
}

struct host *host_new(int socket_fd, struct chip *chip, struct interface *interface)
{
    struct host *host = must_have(malloc(sizeof *host));
    *host =
        (struct host){.chip = chip, .interface = interface, .socket_fd = socket_fd, .pipe_fd = -1};
    return host;
}

void host_free(struct host *host)
{
    cancel_urbs(host);
    interface_release(host->interface, host);
    /* The socket goes first: whoever sees POLLERR must find it closed. */
    close(host->socket_fd);
    if (host->pipe_fd >= 0)
        close(host->pipe_fd);
    buffer_free(&host->input);
    buffer_free(&host->output);
    free(host);
}
