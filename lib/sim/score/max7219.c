/* max7219.c: a digit module with the MAX7219. */
#include "lib/sim/score/score.h"

#include <string.h>

enum { DECODE = 9, INTENSITY = 10, SCAN_LIMIT = 11, RUN = 12, TEST = 15 };
enum { CLOCK_LEVEL_NS = 50, DATA_SETUP_NS = 25, LOAD_HIGH_NS = 50, POINT = 0x80, STEPS = 16 };
enum { WORD_BITS = 16 };

/* The shift register starts with junk too. The worst is a word that turns on the test mode. */
static void power_on(struct sim_digit_module *module)
{
    sim_digit_module_reset(module);
    memset(module->memory + DECODE, 0, sizeof module->memory - DECODE);
    module->shifted = TEST << 8 | 1;
}

static void step(struct sim_digit_module *module)
{
    struct sim_probe *probe = module->probe;
    const struct sim_pins *pins = &module->setup->pins;
    if (module->clocks && sim_moved(probe, pins->sclk))
        sim_require(probe, sim_steady_ns(probe, pins->sclk) >= CLOCK_LEVEL_NS,
                    "a MAX7219's CLK must hold each level for 50 ns");
    if (sim_rose(probe, pins->sclk)) {
        sim_require(
            probe, !sim_moved(probe, pins->sdx) && sim_steady_ns(probe, pins->sdx) >= DATA_SETUP_NS,
            "a MAX7219's DIN must be set 25 ns before CLK rises");
        if (module->clocks < WORD_BITS)
            module->clocks++;
        module->shifted = (uint16_t)(module->shifted << 1 | sim_high(probe, pins->sdx));
    }
    if (module->clocks && sim_fell(probe, pins->score_select))
        sim_require(probe, sim_steady_ns(probe, pins->score_select) >= LOAD_HIGH_NS,
                    "a MAX7219's LOAD must stay high for 50 ns");
    if (sim_rose(probe, pins->score_select)) {
        sim_require(probe, module->clocks == WORD_BITS,
                    "a MAX7219's LOAD must not rise before a whole word is shifted in");
        module->memory[module->shifted >> 8 & 0x0F] = (uint8_t)module->shifted;
        probe->counters.score_frames++;
    }
}

/* A register has the point, and then a to g, from its highest bit down. */
static uint8_t mask_at(const uint8_t *registers, int place)
{
    /* 0 to 9, -, E, H, L, P and a blank. */
    static const uint8_t code_b[16] = {0x7E, 0x30, 0x6D, 0x79, 0x33, 0x5B, 0x5F, 0x70,
                                       0x7F, 0x7B, 0x01, 0x4F, 0x37, 0x0E, 0x67, 0x00};
    if (place > registers[SCAN_LIMIT] % SIM_DIGITS)
        return 0;
    uint8_t value = registers[place + 1];
    uint8_t bars = registers[DECODE] >> place & 1 ? code_b[value & 0x0F] : value;
    uint8_t mask = value & POINT;
    for (unsigned from = 0x40, to = 1; from; from >>= 1, to <<= 1)
        mask |= bars & from ? to : 0;
    return mask;
}

/* The test mode lights everything at full brightness, whatever the other registers hold. */
static void look(const struct sim_digit_module *module, struct sim_glass *glass)
{
    const uint8_t *registers = module->memory;
    bool testing = registers[TEST] & 1;
    uint8_t masks[SIM_DIGITS];
    for (int place = 0; place < SIM_DIGITS; place++)
        masks[place] = testing ? 0xFF : mask_at(registers, place);
    sim_digit_module_light(module, masks, testing ? STEPS - 1 : registers[INTENSITY] % STEPS, STEPS,
                           glass);
    glass->score_on = testing || (registers[RUN] & 1);
}

const struct sim_digit_model sim_max7219 = {"max7219", power_on, step, look};
