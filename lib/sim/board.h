/* board.h: everything on the far side of the eight pins, as a model.
 *
 * The models see pin levels and their times, nothing else. They share no code with the drivers,
 * so a mistake in one is not repeated in the other. */
#pragma once

#include "lib/sim/glass.h"
#include "lib/sim/probe.h"
#include "lib/sim/setup.h"

struct sim_board;

/* A board that gets power at `now_ns`, with every pin high. NULL for an unknown link. */
struct sim_board *sim_board_new(const struct sim_setup *setup, const struct sim_observer *observer,
                                uint64_t now_ns);
void sim_board_free(struct sim_board *board);

/* The pins take these levels at `now_ns`, which never goes back. Of a run of equal samples, the
 * first two are enough. */
void sim_board_drive(struct sim_board *board, uint64_t now_ns, uint8_t pins);

/* From `now_ns` on only these pins are driven. At first all are. */
void sim_board_set_outputs(struct sim_board *board, uint64_t now_ns, uint8_t outputs);

/* The pins that a part holds low at `now_ns`, for an acknowledge or as an input. */
uint8_t sim_board_pulled_low(const struct sim_board *board, uint64_t now_ns);

void sim_board_look(const struct sim_board *board, struct sim_glass *glass);
const struct sim_counters *sim_board_counters(const struct sim_board *board);
