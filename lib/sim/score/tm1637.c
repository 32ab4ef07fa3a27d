/* tm1637.c: a digit module with the TM1637. */
#include "lib/sim/score/score.h"

/* A level is as long as a module with 10 nF on each line needs. Larger capacitors need longer. */
enum { LEVEL_NS = 10000, ACKNOWLEDGE_DELAY_NS = 1100, RELEASE_DELAY_NS = 8000 };
enum { PLACES = 6, STEPS = 8, POINT = 0x80, COLON_DIGIT = 2 };
enum { DATA_COMMAND = 1, DISPLAY_COMMAND = 2, ADDRESS_COMMAND = 3 }; /* the two highest bits */

static bool has_rested(const struct sim_digit_module *module)
{
    const struct sim_pins *pins = &module->setup->pins;
    uint64_t steady_ns = sim_steady_ns(module->probe, pins->score_clk | pins->score_dio);
    return steady_ns >= LEVEL_NS && steady_ns > module->setup->module.edge_ns;
}

static void power_on(struct sim_digit_module *module)
{
    if (module->tm1637.acknowledging)
        sim_let_go(module->probe, module->setup->pins.score_dio, 0);
    sim_digit_module_reset(module);
}

static void take_command(struct sim_digit_module *module, uint8_t byte)
{
    module->transfer = MODULE_IGNORES;
    if (byte >> 6 == DATA_COMMAND) {
        sim_require(module->probe, !(byte & 0x02), "a push-pull master must never read");
        module->tm1637.fixed_address = byte & 0x04;
    } else if (byte >> 6 == DISPLAY_COMMAND) {
        module->on = byte & 0x08;
        module->brightness = byte % STEPS;
    } else if (byte >> 6 == ADDRESS_COMMAND) {
        module->pointer = byte % SIM_MODULE_BYTES;
        module->transfer = MODULE_AWAITS_DATA;
    }
}

static void take_byte(struct sim_digit_module *module, uint8_t byte)
{
    module->probe->counters.score_frames++;
    if (module->transfer == MODULE_AWAITS_COMMAND) {
        take_command(module, byte);
    } else if (module->transfer == MODULE_AWAITS_DATA && module->pointer < PLACES) {
        module->memory[module->pointer] = byte;
        module->pointer += !module->tm1637.fixed_address;
    }
}

static void take_clock(struct sim_digit_module *module)
{
    struct sim_probe *probe = module->probe;
    uint8_t clk = module->setup->pins.score_clk, dio = module->setup->pins.score_dio;
    sim_require(probe, !sim_moved(probe, dio) && has_rested(module),
                "a TM1637's lines must rest for 10 us before CLK changes");
    if (sim_high(probe, clk)) {
        if (++module->tm1637.clocks <= 8)
            module->shifted = (uint16_t)(module->shifted >> 1 | sim_high(probe, dio) << 7);
    } else if (module->tm1637.clocks == 8) {
        take_byte(module, (uint8_t)module->shifted);
        module->tm1637.acknowledging = true;
        sim_pull_low(probe, dio, ACKNOWLEDGE_DELAY_NS);
    } else if (module->tm1637.clocks == 9) {
        module->tm1637.clocks = 0;
        module->tm1637.acknowledging = false;
        sim_let_go(probe, dio, RELEASE_DELAY_NS);
    }
}

static void take_start_or_stop(struct sim_digit_module *module)
{
    struct sim_probe *probe = module->probe;
    const struct sim_pins *pins = &module->setup->pins;
    sim_require(probe, has_rested(module),
                "a TM1637's lines must rest for 10 us before a START or a STOP");
    module->tm1637.started = !sim_high(probe, pins->score_dio);
    module->tm1637.clocks = 0;
    module->transfer = MODULE_AWAITS_COMMAND;
}

/* While the chip holds DIO low, it sees no change of it. */
static void step(struct sim_digit_module *module)
{
    const struct sim_probe *probe = module->probe;
    const struct sim_pins *pins = &module->setup->pins;
    if (sim_moved(probe, pins->score_clk)) {
        if (module->tm1637.started)
            take_clock(module);
    } else if (sim_moved(probe, pins->score_dio) && sim_high(probe, pins->score_clk) &&
               !module->tm1637.acknowledging) {
        take_start_or_stop(module);
    }
}

/* A clock module has its colon where the second digit's point would be, and no points. */
static void look(const struct sim_digit_module *module, struct sim_glass *glass)
{
    sim_digit_module_light(module, module->memory, module->brightness, STEPS, glass);
    glass->score_on = module->on;
    if (!module->setup->module.colon)
        return;
    glass->colon = glass->segments[COLON_DIGIT] & POINT;
    for (int digit = 0; digit < SIM_DIGITS; digit++)
        glass->segments[digit] &= (uint8_t)~POINT;
}

const struct sim_digit_model sim_tm1637 = {"tm1637", power_on, step, look};
