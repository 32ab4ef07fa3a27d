/* bus.h: the receiving ends of the two serial buses. */
#pragma once

#include "lib/sim/probe.h"
#include "lib/sim/setup.h"

/* The serial receiver in front of a display. A strict one listens only while selected. A sticky one
 * re-arms if it is still selected at the end of a frame, and then counts every clock, selected or
 * not, until it has a whole frame. */
struct sim_receiver {
    uint8_t sdx, sclk, select;
    bool select_high, sticky;
    enum sim_parity parity;
    int bits; /* in a frame, without the parity bit */

    enum { RECEIVER_IDLE, RECEIVER_ARMED, RECEIVER_DONE } state;
    int count;
    unsigned shifted;
};

/* Takes one change of the pins. True if that completes a valid frame, which goes into `word`. */
bool sim_receiver_step(struct sim_receiver *receiver, struct sim_probe *probe, unsigned *word);

enum sim_i2c_event { SIM_I2C_NOTHING, SIM_I2C_ADDRESSED, SIM_I2C_BYTE };

/* The bus side of an I²C chip that is only ever written to. */
struct sim_i2c_slave {
    const struct sim_setup *setup;
    uint8_t address;

    enum { SLAVE_IDLE, SLAVE_ADDRESS, SLAVE_DATA } state;
    int clocks; /* that have risen in this byte */
    uint8_t shifted;
    bool acknowledging;
    uint64_t rise_ns; /* of SCL, in this transfer; 0 until the first */
};

/* Also lets go of SDA. */
void sim_i2c_power_on(struct sim_i2c_slave *slave, struct sim_probe *probe,
                      const struct sim_setup *setup, uint8_t address);

/* Takes one change of the pins. An event comes as the clock of an acknowledge rises, and
 * SIM_I2C_BYTE leaves the byte in `slave->shifted`. */
enum sim_i2c_event sim_i2c_step(struct sim_i2c_slave *slave, struct sim_probe *probe);
