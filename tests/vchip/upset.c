#include "tests/vchip/upset.h"

#include <string.h>

#include "lib/sim/parts.h"

struct upset {
    struct sim_board *board;
    struct upset_wire *wire;
    uint64_t now_ns;
    unsigned value;
};

uint8_t wire_carry(struct upset_wire *wire, uint8_t pins)
{
    bool in_pulse = (pins ^ wire->rest) & wire->watched;
    if (in_pulse != wire->in_pulse)
        wire->muting = in_pulse && wire->countdown && --wire->countdown == 0;
    wire->in_pulse = in_pulse;
    return wire->muting ? (pins & (uint8_t)~wire->muted) | (wire->rest & wire->muted) : pins;
}

static bool lose_pulse(const struct upset *upset, uint8_t watched, uint8_t muted)
{
    const struct sim_setup *setup = &upset->board->setup;
    *upset->wire = (struct upset_wire){
        .watched = watched,
        .muted = muted,
        .rest = (setup->lcd_select_high ? 0 : setup->pins.lcd_select) |
                (setup->score_select_high ? 0 : setup->pins.score_select) | setup->pins.score_clk,
        .countdown = watched ? upset->value + 1 : 0,
    };
    upset->wire->in_pulse = (upset->board->probe.after ^ upset->wire->rest) & watched;
    return watched;
}

static bool lose_frame(const struct upset *upset)
{
    const struct sim_pins *pins = &upset->board->setup.pins;
    uint8_t strobes = pins->lcd_select | pins->score_select | pins->e | pins->e2;
    return lose_pulse(upset, strobes, strobes | pins->sclk);
}

static bool lose_clock(const struct upset *upset)
{
    const struct sim_pins *pins = &upset->board->setup.pins;
    uint8_t clocks = pins->sclk | pins->latch | pins->score_clk | pins->scl;
    return lose_pulse(upset, clocks, clocks);
}

static bool is_module(const struct upset *upset)
{
    return strcmp(upset->board->setup.link, "pmodcls") == 0;
}

/* Of two controllers, the parity of the value picks one. */
static struct sim_hd44780 *struck_lcd(const struct upset *upset)
{
    struct sim_link *link = &upset->board->link;
    bool is_lower = sim_has_two_controllers(link->setup) && __builtin_parity(upset->value);
    return is_lower ? &link->lower_lcd : &link->lcd;
}

/* On an 8-bit link this takes a stray function set too. */
static bool lose_nibble(const struct upset *upset)
{
    struct sim_hd44780 *lcd = struck_lcd(upset);
    if (is_module(upset))
        return false;
    lcd->wide_bus = false;
    lcd->has_nibble = true;
    lcd->nibble = (uint8_t)(upset->value << 4);
    return true;
}

/* A module has no command that undoes an entry mode, a shift or a function set. */
static bool run_stray_instruction(const struct upset *upset)
{
    unsigned word = upset->value;
    if (is_module(upset) && ((word >= 0x04 && word < 0x08) || (word >= 0x18 && word < 0x40)))
        return false;
    sim_hd44780_execute(struck_lcd(upset), &upset->board->probe, word >> 8, (uint8_t)word);
    return true;
}

/* Changes the lowest bit of every byte, and others in `mask` by chance. */
static void spoil(uint8_t *bytes, size_t count, uint8_t mask, uint64_t seed)
{
    for (size_t i = 0; i < count; i++) {
        seed = seed * 6364136223846793005U + 1442695040888963407U;
        bytes[i] ^= (uint8_t)(seed >> 56 | 1) & mask;
    }
}

static bool spoil_glyphs(const struct upset *upset)
{
    struct sim_link *link = &upset->board->link;
    spoil(struck_lcd(upset)->glyphs, SIM_GLYPH_BYTES, 0xFF, upset->value);
    spoil(link->module.glyphs, sizeof link->module.glyphs, 0xFF, upset->value);
    return true;
}

/* On a MAX7219 this turns on the test mode. */
static bool spoil_digit_module(const struct upset *upset)
{
    struct sim_digit_module *module = &upset->board->digit_module;
    spoil(module->memory, sizeof module->memory, 0xFF, upset->value);
    module->on ^= upset->value & 1;
    module->brightness ^= upset->value >> 1 & 7;
    module->tm1637.fixed_address = module->ht16k33.blinking = upset->value & 2;
    return true;
}

static bool spoil_score(const struct upset *upset)
{
    struct sim_score *score = &upset->board->score;
    if (upset->board->digit_model)
        return spoil_digit_module(upset);
    if (!upset->board->setup.pins.score_select)
        return false;
    spoil(score->staged, sizeof score->staged, 0x0F, upset->value + 1);
    spoil(score->shown, sizeof score->shown, 0x0F, upset->value);
    score->on ^= upset->value & 1;
    return true;
}

static bool lose_power(const struct upset *upset)
{
    struct sim_board *board = upset->board;
    sim_hd44780_power_on(&board->link.lcd, &board->setup, upset->now_ns);
    sim_hd44780_power_on(&board->link.lower_lcd, &board->setup, upset->now_ns);
    if (board->model->power_on)
        board->model->power_on(&board->link);
    if (board->digit_model)
        board->digit_model->power_on(&board->digit_module);
    return true;
}

static bool swap_backpack(const struct upset *upset)
{
    upset->board->setup.address = (uint8_t)upset->value;
    return lose_power(upset);
}

/* To the search for a backpack, the digit module is then a second candidate. */
static bool move_module(const struct upset *upset)
{
    upset->board->setup.module.address = upset->value;
    return lose_power(upset);
}

bool upset_board(struct sim_board *board, struct upset_wire *wire, uint64_t now_ns,
                 const char *name, unsigned value)
{
    static const struct {
        const char *name;
        bool (*strike)(const struct upset *upset);
    } upsets[] = {
        {"lost_frame", lose_frame},
        {"lost_clock", lose_clock},
        {"lost_nibble", lose_nibble},
        {"stray_instruction", run_stray_instruction},
        {"spoilt_glyphs", spoil_glyphs},
        {"spoilt_score", spoil_score},
        {"power_loss", lose_power},
        {"other_backpack", swap_backpack},
        {"other_module_address", move_module},
    };
    for (size_t i = 0; i < sizeof upsets / sizeof *upsets; i++)
        if (strcmp(upsets[i].name, name) == 0)
            return upsets[i].strike(&(struct upset){board, wire, now_ns, value});
    return false;
}
