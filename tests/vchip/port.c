#include "tests/vchip/port.h"

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "tests/vchip/control.h"
#include "tests/vchip/must.h"

enum { FIRST_ADDRESS = 2, LAST_ADDRESS = 127, FULL_SPEED_MBPS = 12, HIGH_SPEED_MBPS = 480 };

static void write_attribute(const char *device, const char *name, const void *value, size_t size)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", device, name);
    int fd = must(open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666), "create an attribute");
    must((int)write(fd, value, size), "write an attribute");
    close(fd);
}

static void write_number(const char *device, const char *name, long number)
{
    char text[32];
    write_attribute(device, name, text, (size_t)snprintf(text, sizeof text, "%ld\n", number));
}

static void write_device(const char *device, int address, int speed_mbps, const void *descriptors,
                         size_t size)
{
    write_number(device, "busnum", strtol(device, NULL, 10));
    write_number(device, "devnum", address);
    write_number(device, "speed", speed_mbps);
    write_number(device, "bConfigurationValue", 1);
    write_attribute(device, "descriptors", descriptors, size);
}

static void remove_device(const char *device)
{
    char pattern[PATH_MAX];
    snprintf(pattern, sizeof pattern, "%s/*", device);
    glob_t attributes = {0};
    glob(pattern, 0, NULL, &attributes);
    for (size_t i = 0; i < attributes.gl_pathc; i++)
        unlink(attributes.gl_pathv[i]);
    globfree(&attributes);
    rmdir(device);
}

static bool address_is_taken(int address)
{
    glob_t attributes = {0};
    glob("*/devnum", 0, NULL, &attributes);
    bool taken = false;
    for (size_t i = 0; i < attributes.gl_pathc && !taken; i++) {
        char text[8] = "";
        int fd = open(attributes.gl_pathv[i], O_RDONLY);
        if (fd < 0)
            continue;
        taken = read(fd, text, sizeof text - 1) > 0 && strtol(text, NULL, 10) == address;
        close(fd);
    }
    globfree(&attributes);
    return taken;
}

/* Addresses go round as the kernel's do, because libusb tells a device from its successor by them.
 * The counter is shared by every chip on the bus. */
static int next_address(void)
{
    int fd = must(open(".last-address", O_RDWR | O_CREAT, 0666), "open the address counter");
    must(flock(fd, LOCK_EX), "lock the address counter");
    int address = FIRST_ADDRESS - 1;
    must((int)read(fd, &address, sizeof address), "read the address counter");
    do
        address = address < LAST_ADDRESS ? address + 1 : FIRST_ADDRESS;
    while (address_is_taken(address));
    must((int)pwrite(fd, &address, sizeof address, 0), "write the address counter");
    close(fd);
    return address;
}

/* libusb learns a port path from the chain of parents, so each hub needs attributes too. */
static void write_hubs(const char *path)
{
    const struct {
        struct usb_device_descriptor device;
        struct usb_config_descriptor configuration;
    } hub = {
        {USB_DT_DEVICE_SIZE, USB_DT_DEVICE, .bDeviceClass = USB_CLASS_HUB, .bNumConfigurations = 1},
        {USB_DT_CONFIG_SIZE, USB_DT_CONFIG, .wTotalLength = htole16(USB_DT_CONFIG_SIZE)},
    };
    for (const char *dot = strchr(path, '.'); dot; dot = strchr(dot + 1, '.')) {
        char device[BUS_NAME_BYTES];
        snprintf(device, sizeof device, "%.*s", (int)(dot - path), path);
        if (mkdir(device, 0777) == 0)
            write_device(device, next_address(), HIGH_SPEED_MBPS, &hub, sizeof hub);
    }
}

static void write_chip(const char *path, int address, const struct chip_setup *chip)
{
    uint8_t descriptors[2 * DESCRIPTOR_MAX_BYTES];
    size_t size = descriptor_get(USB_DT_DEVICE, 0, chip, descriptors);
    size += descriptor_get(USB_DT_CONFIG, 0, chip, descriptors + size);
    write_device(path, address, chip->full_speed ? FULL_SPEED_MBPS : HIGH_SPEED_MBPS, descriptors,
                 size);
}

/* The socket gets its name only once it listens. */
static int listen_at(const char *name, bool announce)
{
    struct sockaddr_un hidden = {.sun_family = AF_UNIX};
    snprintf(hidden.sun_path, sizeof hidden.sun_path, ".%s", name);
    int fd = must(socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0), "make a socket");
    must(bind(fd, (struct sockaddr *)&hidden, sizeof hidden), "bind the socket");
    must(listen(fd, SOMAXCONN), "listen");
    must((announce ? rename : link)(hidden.sun_path, name), "name the socket");
    unlink(hidden.sun_path);
    return fd;
}

bool port_plug(struct port *port, const struct chip_setup *chip, bool announce)
{
    int made = mkdir(port->path, 0777);
    if (made < 0 && errno == EEXIST)
        return false;
    must(made, "write in the bus folder");

    write_hubs(port->path);
    int address = next_address();
    write_chip(port->path, address, chip);
    snprintf(port->socket_name, sizeof port->socket_name, "%s%c%d", port->path, BUS_ADDRESS_MARK,
             address);
    port->listen_fd = listen_at(port->socket_name, announce);
    return true;
}

void port_unplug(struct port *port)
{
    unlink(port->socket_name);
    remove_device(port->path);
    close(port->listen_fd);
    port->listen_fd = -1;
}
