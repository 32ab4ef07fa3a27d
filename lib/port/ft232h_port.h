/* ft232h_port.h: the port of a real FT232H. */
#pragma once

#include "lib/port/usb_port.h"

/* NULL only when out of memory or descriptors. */
struct usb_port *ft232h_port_new(const struct usb_port_setup *setup,
                                 const struct device_choice *choice);
