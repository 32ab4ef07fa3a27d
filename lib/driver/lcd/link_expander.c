/* link_expander.c: backpacks. A pulse of E takes two bytes, or three if RS changes. */
#include "lib/driver/bus/i2c.h"
#include "lib/driver/lcd/hd44780.h"

/* E rises no longer than this before the LCD is ready. It covers a byte at 100 kHz. */
enum { E_LEAD_NS = 100000 };
enum { MCP23008_IODIR = 0, MCP23008_IOCON = 5, MCP23008_GPIO = 9, MCP23008_FIXED_REGISTER = 0x20 };
enum { HC595_HALF_CLOCK_NS = 500 };

static uint8_t output_of(const struct channel *channel, enum expander_line line)
{
    return channel->wiring->map.outputs[line];
}

static uint8_t with_light(const struct channel *channel, uint8_t outputs)
{
    outputs &= ~(output_of(channel, LINE_LIGHT) | output_of(channel, LINE_INVERTED_LIGHT));
    return outputs | output_of(channel, channel->lit ? LINE_LIGHT : LINE_INVERTED_LIGHT);
}

static size_t send(struct channel *channel, uint8_t outputs, size_t due)
{
    channel->outputs = with_light(channel, outputs);
    return channel->wiring->link->expander->write(channel, channel->outputs, due);
}

static uint8_t enable_outputs(const struct channel *channel, unsigned enables)
{
    return (enables & ENABLE_UPPER ? output_of(channel, LINE_E) : 0) |
           (enables & ENABLE_LOWER ? output_of(channel, LINE_E2) : 0);
}

static size_t strobe(struct channel *channel, bool rs, unsigned data)
{
    uint8_t outputs = rs ? output_of(channel, LINE_RS) : 0;
    for (int bit = 0; bit < 4; bit++)
        outputs |= data >> bit & 1 ? output_of(channel, LINE_D4 + bit) : 0;
    if ((outputs ^ channel->outputs) & (output_of(channel, LINE_RS) | output_of(channel, LINE_RW)))
        send(channel, outputs, 0);
    size_t lead = waveform_span(channel->emitter.wave, E_LEAD_NS);
    send(channel, outputs | enable_outputs(channel, channel->enables),
         channel->ready > lead ? channel->ready - lead : 0);
    return send(channel, outputs, channel->ready);
}

/* A PCF8574 starts with every output high, which the LCD takes for a read. E falls first, so that
 * it stays one. If a cut transfer has left E high, the fall may write junk instead. */
static void prepare(struct channel *channel)
{
    const struct expander *expander = channel->wiring->link->expander;
    size_t fall = send(channel, (uint8_t)~enable_outputs(channel, ENABLE_UPPER | ENABLE_LOWER),
                       channel->ready);
    hd44780_busy(channel, fall, channel->wiring->times.data_ns);
    if (expander->configure)
        expander->configure(channel);
}

static void update_light(struct channel *channel)
{
    if (with_light(channel, channel->outputs) != channel->outputs)
        send(channel, channel->outputs, 0);
}

static size_t write_pcf8574(struct channel *channel, uint8_t outputs, size_t due)
{
    struct i2c_master master = i2c_master_on(channel->emitter.wave, channel->wiring);
    if (!i2c_is_in_transfer(&master))
        i2c_start(&master, channel->address);
    return i2c_write(&master, outputs, due);
}

static void set_mcp23008_register(struct channel *channel, uint8_t number, uint8_t value)
{
    struct i2c_master master = i2c_master_on(channel->emitter.wave, channel->wiring);
    i2c_start(&master, channel->address);
    i2c_write(&master, number, 0);
    i2c_write(&master, value, 0);
    i2c_stop(&master);
}

static void configure_mcp23008(struct channel *channel)
{
    set_mcp23008_register(channel, MCP23008_IOCON, MCP23008_FIXED_REGISTER);
    set_mcp23008_register(channel, MCP23008_IODIR, 0);
}

static size_t write_mcp23008(struct channel *channel, uint8_t outputs, size_t due)
{
    struct i2c_master master = i2c_master_on(channel->emitter.wave, channel->wiring);
    if (!i2c_is_in_transfer(&master)) {
        i2c_start(&master, channel->address);
        i2c_write(&master, MCP23008_GPIO, 0);
    }
    return i2c_write(&master, outputs, due);
}

static size_t write_hc595(struct channel *channel, uint8_t outputs, size_t due)
{
    struct waveform *wave = channel->emitter.wave;
    uint8_t select = channel->wiring->pins[SIGNAL_LCD_SELECT];
    waveform_wait(wave, due, (2 * 8 + 1) * waveform_span(wave, HC595_HALF_CLOCK_NS));
    waveform_set(wave, select, false);
    for (int bit = 7; bit >= 0; bit--)
        serial_emitter_clock(&channel->emitter, outputs >> bit & 1, HC595_HALF_CLOCK_NS);
    waveform_hold(wave, HC595_HALF_CLOCK_NS);
    size_t latch = wave->count;
    waveform_set(wave, select, true);
    waveform_hold(wave, HC595_HALF_CLOCK_NS);
    return latch;
}

static const struct expander pcf8574 = {
    .maps =
        (const struct named_map[]){
            {"common", "rs rw e light d4 d5 d6 d7"},
            {"lcm1602", "rs rw e !light d4 d5 d6 d7"},
            {"mjkdz", "d4 d5 d6 d7 e rw rs !light"},
            {"lcdproc", "d4 d5 d6 d7 rs rw e !light"},
            {0},
        },
    .addresses = (const uint8_t[]){0x27, 0x3F, 0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x38, 0x39,
                                   0x3A, 0x3B, 0x3C, 0x3D, 0x3E, 0},
    .address_ranges = "0x20 to 0x27 or 0x38 to 0x3F",
    .write = write_pcf8574,
};

static const struct expander mcp23008 = {
    .maps = (const struct named_map[]){{"adafruit", "- rs e d4 d5 d6 d7 light"}, {0}},
    .addresses = (const uint8_t[]){0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x27, 0},
    .address_ranges = "0x20 to 0x27",
    .configure = configure_mcp23008,
    .write = write_mcp23008,
};

static const struct expander hc595 = {
    .maps = (const struct named_map[]){{"adafruit", "- rs e d7 d6 d5 d4 light"}, {0}},
    .write = write_hc595,
};

#define BACKPACK(chip)                                                                             \
    .name = #chip, .expander = &(chip), .score_link = "none", .parity = PARITY_NONE,               \
    .controller = &hd44780, .bus_bits = 4, .strobe = strobe, .prepare = prepare,                   \
    .update_light = update_light

const struct link link_pcf8574 = {
    BACKPACK(pcf8574),          .alias = "i2c",
    .has_second_enable = true,  .noun = "a PCF8574 backpack",
    .default_pins = {I2C_PINS}, .min_rate_hz = I2C_MIN_SAMPLE_RATE_HZ,
};

const struct link link_mcp23008 = {
    BACKPACK(mcp23008),
    .noun = "an MCP23008 backpack",
    .default_pins = {I2C_PINS},
    .min_rate_hz = I2C_MIN_SAMPLE_RATE_HZ,
};

const struct link link_hc595 = {
    BACKPACK(hc595),
    .noun = "a 74HC595 backpack",
    .default_pins = {SERIAL_PINS},
};
