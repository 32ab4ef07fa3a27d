/* sim_port.h: plays samples into the pin-level models, at the pace of the real chip. */
#pragma once

#include "lib/port/usb_port.h"
#include "lib/sim/board.h"

/* NULL only when out of memory or descriptors. */
struct usb_port *sim_port_new(const struct usb_port_setup *setup, const struct sim_setup *board,
                              const struct sim_observer *observer);

/* The models behind a port that sim_port_new() has made. */
const struct sim_board *sim_port_board(const struct usb_port *port);
