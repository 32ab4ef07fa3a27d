#include "lib/sim/bus/bus.h"

/* The acknowledge begins soon after the eighth clock has fallen, and outlasts the ninth. */
enum { ACKNOWLEDGE_DELAY_NS = 300, RELEASE_DELAY_NS = 3400, STANDARD_MODE_HZ = 100000 };

static const struct limits {
    uint32_t low_ns, high_ns, period_ns, data_setup_ns, start_hold_ns, stop_setup_ns, free_ns;
} standard_mode = {4700, 4000, 10000, 250, 4000, 4000, 4700},
  fast_mode = {1300, 600, 2500, 100, 600, 600, 1300};

static const struct limits *limits_of(const struct sim_i2c_slave *slave)
{
    return slave->setup->i2c_rate_hz > STANDARD_MODE_HZ ? &fast_mode : &standard_mode;
}

void sim_i2c_power_on(struct sim_i2c_slave *slave, struct sim_probe *probe,
                      const struct sim_setup *setup, uint8_t address)
{
    if (slave->acknowledging)
        sim_let_go(probe, setup->pins.sda, 0);
    *slave = (struct sim_i2c_slave){.setup = setup, .address = address};
}

static void check_clock(struct sim_i2c_slave *slave, struct sim_probe *probe)
{
    const struct limits *limits = limits_of(slave);
    uint8_t scl = slave->setup->pins.scl, sda = slave->setup->pins.sda;
    sim_require(probe, !sim_moved(probe, sda), "SDA must not change at an edge of SCL");
    if (sim_fell(probe, scl)) {
        sim_require(probe, sim_steady_ns(probe, scl) >= limits->high_ns,
                    "SCL must be high for 4 us, or 0.6 us at 400 kHz");
        sim_require(probe, slave->rise_ns || sim_steady_ns(probe, sda) >= limits->start_hold_ns,
                    "a START must be held for 4 us, or 0.6 us at 400 kHz");
        return;
    }
    sim_require(probe, sim_steady_ns(probe, scl) >= limits->low_ns,
                "SCL must be low for 4.7 us, or 1.3 us at 400 kHz");
    sim_require(probe, sim_steady_ns(probe, sda) >= limits->data_setup_ns,
                "SDA must be set 250 ns before SCL rises, or 100 ns at 400 kHz");
    /* Times are rounded to the nanosecond. */
    sim_require(probe, probe->now_ns - slave->rise_ns + 1 >= limits->period_ns,
                "SCL must not run faster than the bus's rate");
    slave->rise_ns = probe->now_ns;
}

static void take_start_or_stop(struct sim_i2c_slave *slave, struct sim_probe *probe)
{
    const struct sim_pins *pins = &slave->setup->pins;
    if (sim_high(probe, pins->sda)) {
        sim_require(probe,
                    slave->state == SLAVE_IDLE ||
                        sim_steady_ns(probe, pins->scl) >= limits_of(slave)->stop_setup_ns,
                    "a STOP must be set up for 4 us, or 0.6 us at 400 kHz");
        slave->state = SLAVE_IDLE;
        return;
    }
    sim_require(probe, sim_steady_ns(probe, pins->scl | pins->sda) >= limits_of(slave)->free_ns,
                "the bus must be free for 4.7 us before a START, or 1.3 us at 400 kHz");
    slave->state = SLAVE_ADDRESS;
    slave->clocks = 0;
    slave->rise_ns = 0;
}

static enum sim_i2c_event take_rise(struct sim_i2c_slave *slave, const struct sim_probe *probe)
{
    if (++slave->clocks <= 8) {
        slave->shifted = (uint8_t)(slave->shifted << 1 | sim_high(probe, slave->setup->pins.sda));
        return SIM_I2C_NOTHING;
    }
    enum sim_i2c_event event = slave->state == SLAVE_ADDRESS ? SIM_I2C_ADDRESSED : SIM_I2C_BYTE;
    slave->state = SLAVE_DATA;
    return event;
}

static void take_fall(struct sim_i2c_slave *slave, struct sim_probe *probe)
{
    uint8_t sda = slave->setup->pins.sda;
    if (slave->clocks == 9) {
        sim_let_go(probe, sda, RELEASE_DELAY_NS);
        slave->acknowledging = false;
        slave->clocks = 0;
    } else if (slave->clocks == 8) {
        slave->acknowledging =
            slave->state == SLAVE_DATA ||
            (slave->shifted >> 1 == slave->address &&
             sim_require(probe, !(slave->shifted & 1), "a push-pull master must never read"));
        if (slave->acknowledging)
            sim_pull_low(probe, sda, ACKNOWLEDGE_DELAY_NS);
        else
            slave->state = SLAVE_IDLE;
    }
}

enum sim_i2c_event sim_i2c_step(struct sim_i2c_slave *slave, struct sim_probe *probe)
{
    const struct sim_pins *pins = &slave->setup->pins;
    if (!sim_moved(probe, pins->scl)) {
        if (sim_high(probe, pins->scl) && sim_moved(probe, pins->sda) && !slave->acknowledging)
            take_start_or_stop(slave, probe);
        return SIM_I2C_NOTHING;
    }
    if (slave->state == SLAVE_IDLE)
        return SIM_I2C_NOTHING;
    check_clock(slave, probe);
    if (sim_high(probe, pins->scl))
        return take_rise(slave, probe);
    take_fall(slave, probe);
    return SIM_I2C_NOTHING;
}
