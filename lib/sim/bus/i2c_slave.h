/* i2c_slave.h: the bus side of an I²C chip that is only ever written to. */
#pragma once

#include "lib/sim/probe.h"
#include "lib/sim/setup.h"

enum sim_i2c_event { SIM_I2C_NOTHING, SIM_I2C_ADDRESSED, SIM_I2C_BYTE };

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
