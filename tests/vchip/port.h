/* port.h: the chip's entries in the bus folder, which is the working directory. */
#pragma once

#include "tests/vchip/chip.h"
#include "tests/vchip/protocol.h"

struct port {
    const char *path; /* "1-2", or "1-2.4" behind a hub */
    char socket_name[BUS_NAME_BYTES];
    int listen_fd; /* -1 while unplugged */
};

/* Appears on the bus under a new address. False if the port is taken. */
bool port_plug(struct port *port, const struct chip_setup *chip, bool announce);
void port_unplug(struct port *port);
