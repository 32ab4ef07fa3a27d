#include "lib/sim/board.h"

#include "lib/sim/lcd/link.h"
#include "lib/sim/parts.h"
#include "lib/sim/score/score.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct sim_link_model models[] = {
    {"slcdc9", sim_slcdc_step, "R01234567"},
    {"slcdc5", sim_slcdc_step, "R4567"},
    {"parallel4", sim_parallel4_step},
    {"parallel8", sim_parallel8_step},
    {"pmodcls", sim_pmodcls_step, .power_on = sim_pmodcls_power_on},
    {"pcf8574", sim_pcf8574_step, .power_on = sim_pcf8574_power_on},
    {"mcp23008", sim_mcp23008_step, .power_on = sim_mcp23008_power_on},
    {"hc595", sim_hc595_step, .power_on = sim_hc595_power_on},
    {"none"},
};

static const struct sim_link_model *find_model(const char *name)
{
    for (size_t i = 0; i < sizeof models / sizeof *models; i++)
        if (strcmp(models[i].name, name) == 0)
            return &models[i];
    return NULL;
}

static const struct sim_digit_model *find_digit_model(const char *name)
{
    static const struct sim_digit_model *const all[] = {&sim_max7219, &sim_tm1637, &sim_ht16k33,
                                                        NULL};
    const struct sim_digit_model *const *model = all;
    while (*model && strcmp((*model)->name, name) != 0)
        model++;
    return *model;
}

static void wire_receivers(struct sim_board *board)
{
    const struct sim_setup *setup = &board->setup;
    board->link.receiver = (struct sim_receiver){
        .sdx = setup->pins.sdx,
        .sclk = setup->pins.sclk,
        .select = setup->pins.lcd_select,
        .select_high = setup->lcd_select_high,
        .sticky = setup->sticky,
        .parity = setup->lcd_parity,
        .bits = (int)strlen(setup->frame),
    };
    board->score_receiver = board->link.receiver;
    board->score_receiver.select = setup->pins.score_select;
    board->score_receiver.select_high = setup->score_select_high;
    board->score_receiver.parity = setup->score_parity;
    board->score_receiver.bits = SIM_SCORE_COMMAND_BITS + setup->score_data_bits;
}

struct sim_board *sim_board_new(const struct sim_setup *setup, const struct sim_observer *observer,
                                uint64_t now_ns)
{
    const struct sim_link_model *model = find_model(setup->link);
    struct sim_board *board = model ? calloc(1, sizeof *board) : NULL;
    if (!board)
        return NULL;
    board->setup = *setup;
    if (model->frame && !setup->frame[0])
        snprintf(board->setup.frame, sizeof board->setup.frame, "%s", model->frame);
    board->model = model;
    board->probe.now_ns = now_ns;
    board->probe.after = 0xFF;
    if (observer)
        board->probe.observer = *observer;
    board->link.setup = &board->setup;
    board->link.probe = &board->probe;
    wire_receivers(board);
    sim_hd44780_power_on(&board->link.lcd, &board->setup, now_ns);
    sim_hd44780_power_on(&board->link.lower_lcd, &board->setup, now_ns);
    if (model->power_on)
        model->power_on(&board->link);
    sim_score_power_on(&board->score);
    board->digit_model = find_digit_model(setup->score_link);
    board->digit_module = (struct sim_digit_module){&board->setup, &board->probe};
    if (board->digit_model)
        board->digit_model->power_on(&board->digit_module);
    return board;
}

void sim_board_free(struct sim_board *board)
{
    free(board);
}

/* The pins that were pulled low at some time after `from_ns` and before `until_ns`. */
static uint8_t pulled_between(const struct sim_probe *probe, uint64_t from_ns, uint64_t until_ns)
{
    uint8_t pins = 0;
    for (int pin = 0; probe->ever_pulled >> pin; pin++)
        if (probe->pulls[pin].from_ns < until_ns && probe->pulls[pin].until_ns > from_ns)
            pins |= 1U << pin;
    return pins;
}

uint8_t sim_board_pulled_low(const struct sim_board *board, uint64_t now_ns)
{
    const struct sim_pins *pins = &board->setup.pins;
    return pulled_between(&board->probe, now_ns, now_ns + 1) |
           (pins->knob_a ? sim_knob_pulled_low(&board->knob, pins, now_ns) : 0) |
           (pins->txd ? sim_keypad_pulled_low(&board->keypad, pins, now_ns) : 0);
}

static void pass_time(struct sim_board *board, uint64_t now_ns)
{
    struct sim_probe *probe = &board->probe;
    uint8_t pulled = now_ns > probe->now_ns ? pulled_between(probe, probe->now_ns, now_ns) : 0;
    probe->now_ns = now_ns;
    sim_require(probe, !(pulled & probe->after & ~board->inputs & ~probe->newly_pulled),
                "a pin must not be driven high against an acknowledge");
    probe->newly_pulled = 0;
}

void sim_board_set_outputs(struct sim_board *board, uint64_t now_ns, uint8_t outputs)
{
    if ((board->inputs ^ outputs) == 0xFF)
        return;
    pass_time(board, now_ns);
    board->inputs = (uint8_t)~outputs;
}

void sim_board_drive(struct sim_board *board, uint64_t now_ns, uint8_t pins)
{
    struct sim_probe *probe = &board->probe;
    if (pins != probe->after || probe->newly_pulled)
        pass_time(board, now_ns);
    if (pins == probe->after)
        return;
    probe->before = probe->after;
    probe->after = pins;

    if (board->model->step)
        board->model->step(&board->link);
    sim_keypad_step(&board->keypad, &board->setup.pins, probe);
    unsigned word;
    if (board->digit_model) {
        board->digit_model->step(&board->digit_module);
    } else if (sim_receiver_step(&board->score_receiver, probe, &word)) {
        sim_score_take(&board->score, word);
        probe->counters.score_frames++;
    }
    for (int pin = 0; pin < 8; pin++)
        if (sim_moved(probe, 1U << pin))
            probe->changed_ns[pin] = now_ns;
}

/* What a viewer sees of a module that is upside down. A point is then at the top left of its digit,
 * and reads as the point of the digit to the left. */
static void turn_digits_over(struct sim_glass *glass, int digits)
{
    static const char seen_as[] = "defabcg"; /* the segments a to g */
    uint8_t seen[SIM_DIGITS + 1] = {0};
    for (int digit = 0; digit < digits; digit++) {
        int place = digits - 1 - digit;
        for (int segment = 0; seen_as[segment]; segment++)
            if (glass->segments[digit] >> segment & 1)
                seen[place] |= (uint8_t)(1 << (seen_as[segment] - 'a'));
        seen[place + 1] |= glass->segments[digit] & 0x80;
    }
    memcpy(glass->segments, seen, (size_t)digits);
}

void sim_board_look(const struct sim_board *board, struct sim_glass *glass)
{
    uint8_t backlight = board->setup.pins.backlight;
    *glass = (struct sim_glass){.backlight = !backlight || sim_high(&board->probe, backlight)};
    glass->backlight &= sim_backpack_is_lit(&board->link);
    sim_hd44780_look(&board->link.lcd, glass);
    if (sim_has_two_controllers(&board->setup))
        sim_hd44780_look_lower(&board->link.lower_lcd, glass);
    glass->has_lcd = board->model->step;
    if (board->digit_model)
        board->digit_model->look(&board->digit_module, glass);
    else
        sim_score_look(&board->score, board->setup.score_data_bits, glass);
    if (board->setup.module.upside_down)
        turn_digits_over(glass, board->setup.module.digits);
}

const struct sim_counters *sim_board_counters(const struct sim_board *board)
{
    return &board->probe.counters;
}
