/* simulation.h: the simulated board that matches a configuration, and what it shows. */
#pragma once

#include "daemon/config/config.h"
#include "lib/sim/board.h"

struct sim_setup simulation_setup(const struct config *config);
struct usb_port *simulation_port_new(const struct usb_port_setup *setup,
                                     const struct config *config);

/* Replaces `picture`, which was sent to the board, with what the models made of it. */
void simulation_look(const struct sim_board *board, const struct panel *panel,
                     struct picture *picture);
