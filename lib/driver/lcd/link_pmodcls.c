/* link_pmodcls.c: Digilent's PmodCLS, a microcontroller that takes text and escape sequences by
 * SPI. Its delays are not documented; clock and glyph wait are those of the maker's own demo. */
#include "lib/driver/lcd/link.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { HALF_CLOCK_NS = 5000, GLYPH_NS = 5000000, POWER_ON_NS = 100000000, ESC = 0x1B };

static void stay_busy(struct channel *channel, uint32_t busy_ns)
{
    const struct waveform *wave = channel->emitter.wave;
    channel->ready = wave->count + waveform_span(wave, busy_ns);
}

/* Mode 0, highest bit first. Select ends after each byte, so a lost clock spoils only one. */
static void send_byte(struct channel *channel, uint8_t byte)
{
    const struct serial_emitter *emitter = &channel->emitter;
    const struct receiver *module = &channel->wiring->lcd;
    struct waveform *wave = emitter->wave;
    waveform_wait(wave, channel->ready, 0);
    waveform_set(wave, module->select, module->select_high);
    for (int bit = 7; bit >= 0; bit--)
        serial_emitter_clock(emitter, byte >> bit & 1, HALF_CLOCK_NS);
    stay_busy(channel, channel->wiring->times.data_ns);
    waveform_hold(wave, HALF_CLOCK_NS);
    waveform_set(wave, module->select, !module->select_high);
    waveform_hold(wave, HALF_CLOCK_NS);
}

__attribute__((format(printf, 2, 3))) static void command(struct channel *channel,
                                                          const char *format, ...)
{
    char text[48];
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    send_byte(channel, ESC);
    send_byte(channel, '[');
    for (const char *c = text; *c; c++)
        send_byte(channel, (uint8_t)*c);
    channel->in_command = true;
}

static void send_power(struct channel *channel)
{
    command(channel, "%de", channel->mode.on ? 3 : 2); /* bit 1 is a backlight that it lacks */
}

static void send_cursor(struct channel *channel)
{
    command(channel, "%dc", channel->mode.blink ? 2 : channel->mode.underline);
}

static void move(struct channel *channel, int position)
{
    command(channel, "%d;%dH", position / MAX_COLS, position % MAX_COLS);
}

/* The first command only ends any sequence that was cut short. Wrapping at 40 keeps the cursor
 * in its row after the last visible column. */
static void restore(struct channel *channel)
{
    move(channel, 0);
    command(channel, "1h");
    send_power(channel);
    send_cursor(channel);
}

static void start(struct channel *channel)
{
    stay_busy(channel, POWER_ON_NS);
    restore(channel);
    command(channel, "j");
    stay_busy(channel, channel->wiring->times.clear_ns);
}

static void set_mode(struct channel *channel, struct lcd_mode mode)
{
    struct lcd_mode before = channel->mode;
    channel->mode = mode;
    if (mode.on != before.on)
        send_power(channel);
    if (mode.underline != before.underline || mode.blink != before.blink)
        send_cursor(channel);
}

/* Whether a command would go on past this byte. */
static bool is_parameter(uint8_t code)
{
    return (code >= '0' && code <= '9') || code == ';';
}

/* Whether this letter would do lasting harm if it ended a command. The first seven write the
 * EEPROM, and the last two scroll, which no refresh undoes. */
static bool is_harmful(uint8_t code)
{
    return code && strchr("wtabmno@A", code);
}

/* If the last byte of a command is lost, the next letter takes its place. A harmful letter must
 * therefore not follow a command, so writing begins at a harmless letter before it, if its row has
 * one. The other row cannot be used: where the cursor goes after a row's end is not documented. */
static int first_cell_to_write(const struct channel *channel, const uint8_t *codes, int at,
                               int position)
{
    bool follows_command = at != position || channel->in_command;
    if (!follows_command || !is_harmful(codes[at]))
        return at;
    int row_start = at - at % MAX_COLS;
    for (int first = at - 1; first >= row_start; first--)
        if (!is_harmful(codes[first]) && !is_parameter(codes[first]))
            return first;
    return at;
}

/* Some sequences write the module's EEPROM, so no control but a glyph's code may pass as text. */
static void put(struct channel *channel, uint8_t code)
{
    send_byte(channel, code >= GLYPH_SLOTS && code < ' ' ? '?' : code);
    if (!is_parameter(code))
        channel->in_command = false;
}

static void define(struct channel *channel, int slot, const struct shape *shape)
{
    const uint8_t *rows = shape->rows;
    command(channel, "%d;%d;%d;%d;%d;%d;%d;%d;%dd", rows[0], rows[1], rows[2], rows[3], rows[4],
            rows[5], rows[6], rows[7], slot);
    command(channel, "3p");
    stay_busy(channel, GLYPH_NS);
}

static const struct controller pmodcls = {
    .start = start,
    .restore = restore,
    .set_mode = set_mode,
    .move = move,
    .put = put,
    .define = define,
    .first_cell_to_write = first_cell_to_write,
};

static const struct panel panel = {
    .cols = 16, .rows = 2, .rom = ROM_A00, .blink_needs_underline = true};

const struct link link_pmodcls = {
    .name = "pmodcls",
    .noun = "a PmodCLS",
    .default_pins = {SERIAL_PINS},
    .score_link = "ssc",
    .parity = PARITY_NONE,
    .fixed_panel = &panel,
    .controller = &pmodcls,
};
