/* tm1637.c: four to six digits on a TM1637. Its two wires look like I²C, but there is no
 * address and the lowest bit goes first. Many modules have 10 nF on each, so edges are slow. */
#include "lib/driver/bus/i2c.h"
#include "lib/driver/score/score_link.h"

enum { PLACES = 6, USUAL_LEVEL_NS = 10000, NEXT_SAMPLE_NS = 1 };
enum { WRITE_ADVANCING = 0x40, SET_ADDRESS = 0xC0, DISPLAY_OFF = 0x80, DISPLAY_ON = 0x88 };

struct tm1637_bus {
    struct waveform *wave;
    uint8_t clk, dio;
    uint32_t level_ns;
};

/* Each edge is over before the next begins, so slow ones cannot pass for a START or a STOP. */
static void set_line(const struct tm1637_bus *bus, uint8_t pin, bool high)
{
    if (high == (bool)(bus->wave->level & pin))
        return;
    waveform_set(bus->wave, pin, high);
    waveform_hold(bus->wave, bus->level_ns);
}

static void clock_bit(const struct tm1637_bus *bus, bool bit)
{
    set_line(bus, bus->clk, false);
    set_line(bus, bus->dio, bit);
    set_line(bus, bus->clk, true);
}

/* The chip pulls DIO low as soon as the eighth clock has fallen, so here DIO cannot wait. */
static void clock_acknowledge(const struct tm1637_bus *bus)
{
    if (bus->wave->level & bus->dio) {
        waveform_set(bus->wave, bus->clk, false);
        waveform_hold(bus->wave, NEXT_SAMPLE_NS);
    }
    clock_bit(bus, false);
}

static void send_byte(const struct tm1637_bus *bus, unsigned byte)
{
    for (int bit = 0; bit < 8; bit++)
        clock_bit(bus, byte >> bit & 1);
    clock_acknowledge(bus);
}

static void transfer(const struct tm1637_bus *bus, unsigned command, const uint8_t *data, int count)
{
    set_line(bus, bus->dio, false);
    send_byte(bus, command);
    for (int i = 0; i < count; i++)
        send_byte(bus, data[i]);
    clock_bit(bus, false);
    set_line(bus, bus->dio, true);
}

static void send(struct waveform *wave, const struct wiring *wiring,
                 const struct digit_state *shown, const struct digit_state *wanted)
{
    struct tm1637_bus bus = {wave, wiring->pins[SIGNAL_SCORE_CLK], wiring->pins[SIGNAL_SCORE_DIO],
                             wiring->score_level_ns};
    if (!shown) {
        waveform_hold(wave, bus.level_ns);
        /* A chip that is left in an acknowledge misses the first START. */
        transfer(&bus, WRITE_ADVANCING, NULL, 0);
        transfer(&bus, WRITE_ADVANCING, NULL, 0);
    }
    struct place_range range = digit_chip_changes(PLACES, shown, wanted);
    if (range.first < range.end)
        transfer(&bus, SET_ADDRESS + range.first, wanted->masks + range.first,
                 range.end - range.first);
    if (!shown || shown->on != wanted->on || shown->brightness_step != wanted->brightness_step)
        transfer(&bus, (wanted->on ? DISPLAY_ON : DISPLAY_OFF) + wanted->brightness_step, NULL, 0);
}

static const struct digit_chip chip = {
    .places = PLACES,
    .usual_digits = 4,
    .brightness_steps = 8,
    .usual_orders = {[6] = "210543"},
    .colon = COLON_FOR_POINTS,
    .usual_level_ns = USUAL_LEVEL_NS,
    .send = send,
};

const struct score_link score_tm1637 = {
    .name = "tm1637",
    .default_pins = {[SIGNAL_SCORE_CLK] = ADBUS(3), [SIGNAL_SCORE_DIO] = ADBUS(4)},
    .chip = &chip,
    .min_rate_hz = I2C_MIN_SAMPLE_RATE_HZ,
    .update = digit_chip_update,
};
