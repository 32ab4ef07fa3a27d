#include "clients/lcdproc/server.h"
#include "lib/base/systemd.h"

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <netdb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { HOST_SIZE = 64, PORT_SIZE = 6 };

struct address_text {
    char text[HOST_SIZE + PORT_SIZE + sizeof "[]:"];
};

bool address_parse(const char *text, struct address *address)
{
    char host[HOST_SIZE], port[PORT_SIZE];
    int end = 0;
    if (sscanf(text, "[%63[^]]]:%5[0-9]%n", host, port, &end) != 2)
        sscanf(text, "%63[0-9.]:%5[0-9]%n", host, port, &end);
    struct addrinfo *found, hints = {.ai_flags = AI_NUMERICHOST, .ai_socktype = SOCK_STREAM};
    if (!end || text[end] || strtol(port, NULL, 10) > UINT16_MAX ||
        getaddrinfo(host, port, &hints, &found) != 0)
        return false;
    *address = (struct address){.size = found->ai_addrlen};
    memcpy(address, found->ai_addr, found->ai_addrlen);
    freeaddrinfo(found);
    return true;
}

static struct address_text text_of(const struct address *address)
{
    char host[HOST_SIZE] = "", port[PORT_SIZE] = "";
    struct address_text result;
    getnameinfo(&address->any, address->size, host, sizeof host, port, sizeof port,
                NI_NUMERICHOST | NI_NUMERICSERV);
    snprintf(result.text, sizeof result.text,
             address->any.sa_family == AF_INET6 ? "[%s]:%s" : "%s:%s", host, port);
    return result;
}

static bool is_loopback(const struct address *address)
{
    if (address->any.sa_family == AF_INET6)
        return IN6_IS_ADDR_LOOPBACK(&address->v6.sin6_addr);
    return ntohl(address->v4.sin_addr.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
}

static struct address address_of(int fd)
{
    struct address address = {.size = sizeof address.v6};
    getsockname(fd, &address.any, &address.size);
    return address;
}

static void warn_if_exposed(const struct address *address)
{
    if (!is_loopback(address))
        warnx("warning: %s is not a loopback address, and the protocol has no authentication: "
              "anyone who can connect can draw on the LCD and read its keys",
              text_of(address).text);
}

static int adopt(int fd, int count)
{
    struct address address = address_of(fd);
    int is_listening = false;
    getsockopt(fd, SOL_SOCKET, SO_ACCEPTCONN, &is_listening, &(socklen_t){sizeof is_listening});
    if (count != 1 || !is_listening ||
        (address.any.sa_family != AF_INET && address.any.sa_family != AF_INET6))
        errx(1, "systemd must pass one listening TCP socket; give slcdc-lcdproc.socket one "
                "ListenStream= with a port, and no Accept=");
    warn_if_exposed(&address);
    fcntl(fd, F_SETFL, O_NONBLOCK);
    return fd;
}

int listener_open(const struct address *address)
{
    int fd = -1, count = systemd_take_socket(&fd);
    if (count)
        return adopt(fd, count);
    warn_if_exposed(address);
    struct address_text name = text_of(address);
    fd = socket(address->any.sa_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (fd < 0 || setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int)) != 0 ||
        bind(fd, &address->any, address->size) != 0 || listen(fd, SOMAXCONN) != 0)
        errx(1, "cannot listen on %s: %s%s", name.text, strerror(errno),
             errno == EADDRINUSE ? "; stop LCDd, or choose another port with --listen" : "");
    return fd;
}

void listener_announce(int fd)
{
    struct address address = address_of(fd);
    warnx("listening on %s", text_of(&address).text);
}
