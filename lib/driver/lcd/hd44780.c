#include "lib/driver/lcd/hd44780.h"

enum {
    CLEAR = 0x01,
    HOME = 0x02,
    ENTRY_FORWARD = 0x06,
    DISPLAY_CONTROL = 0x08,
    FUNCTION_SET = 0x20,
    WIDE_BUS = 0x10,
    TWO_LINES = 0x08,
    TALL_FONT = 0x04,
    GLYPH_ADDRESS = 0x40,
    TEXT_ADDRESS = 0x80,
    SECOND_LINE = 0x40,
    WS0010_TEXT_AND_POWER = 0x17,
};

enum {
    POWER_ON_NS = 40000000,
    FIRST_START_NS = 4100000,
    SECOND_START_NS = 100000,
    STROBE_NS = 1000, /* a receiver's E pulse and the jitter of its clock */
};

enum { WS0010_SYNC_NIBBLES = 5, WS0010_POWER_NS = 500000 };

const struct lcd_times hd44780_nominal_times = {37000, 43000, 1520000};
const struct lcd_times hd44780_safe_times = {53000, 61000, 2160000};

static uint32_t longer(uint32_t a_ns, uint32_t b_ns)
{
    return a_ns > b_ns ? a_ns : b_ns;
}

static bool is_narrow(const struct channel *channel)
{
    const struct wiring *wiring = channel->wiring;
    if (wiring->frame.count)
        return wiring->frame.bus_bits == 4;
    return wiring->link->bus_bits == 4;
}

static bool has_two_lines(const struct channel *channel)
{
    return !panel_has_one_line(&channel->wiring->panel);
}

void hd44780_busy(struct channel *channel, size_t strobe, uint32_t busy_ns)
{
    channel->ready = strobe + waveform_span(channel->emitter.wave, busy_ns + STROBE_NS);
}

/* One pulse of E. A narrow bus carries only the high half of `byte`. */
static void strobe(struct channel *channel, bool rs, unsigned byte, uint32_t busy_ns)
{
    size_t at = channel->wiring->link->strobe(channel, rs, is_narrow(channel) ? byte >> 4 : byte);
    hd44780_busy(channel, at, busy_ns);
    channel->armed = true;
}

static void write_byte(struct channel *channel, bool rs, unsigned byte, uint32_t busy_ns)
{
    if (is_narrow(channel)) {
        strobe(channel, rs, byte, 0);
        byte = byte << 4 & 0xFF;
    }
    strobe(channel, rs, byte, busy_ns);
}

static void instruct(struct channel *channel, unsigned instruction)
{
    const struct lcd_times *times = &channel->wiring->times;
    write_byte(channel, false, instruction,
               instruction <= HOME ? times->clear_ns : times->instruction_ns);
}

unsigned hd44780_display_control(struct lcd_mode mode)
{
    return DISPLAY_CONTROL | mode.on << 2 | mode.underline << 1 | mode.blink;
}

static unsigned all_enables(const struct channel *channel)
{
    return ENABLE_UPPER | (panel_has_two_controllers(&channel->wiring->panel) ? ENABLE_LOWER : 0);
}

/* Of two controllers, only the one that is being written shows its cursor. */
static void send_mode(struct channel *channel)
{
    unsigned written = channel->enables;
    channel->enables = all_enables(channel) & ~written;
    if (channel->enables)
        instruct(channel, hd44780_display_control((struct lcd_mode){.on = channel->mode.on}));
    channel->enables = written;
    instruct(channel, hd44780_display_control(channel->mode));
}

int ws0010_font_table(enum rom rom)
{
    static const int tables[ROM_COUNT] = {[ROM_A02] = -1, [ROM_CYRILLIC] = 2, [ROM_ST7066_0B] = 3};
    return tables[rom];
}

/* The function set for an 8-bit bus. */
static unsigned wide_function(const struct channel *channel)
{
    const struct wiring *wiring = channel->wiring;
    unsigned function = FUNCTION_SET | WIDE_BUS;
    if (has_two_lines(channel))
        function |= TWO_LINES;
    if (channel->mode.tall_font)
        function |= TALL_FONT;
    if (wiring->is_ws0010)
        function |= (unsigned)ws0010_font_table(wiring->panel.rom);
    return function;
}

/* From 8-bit mode to the mode of the link. */
static void set_bus_width(struct channel *channel)
{
    unsigned function = wide_function(channel);
    if (is_narrow(channel)) {
        /* After its five zeros, a WS0010 may take this nibble as the end of Return Home. */
        const struct wiring *wiring = channel->wiring;
        strobe(channel, false, FUNCTION_SET,
               wiring->is_ws0010 ? wiring->times.clear_ns : wiring->times.instruction_ns);
        function &= ~(unsigned)WIDE_BUS;
    }
    instruct(channel, function);
}

/* On a 4-bit bus, a WS0010 finds the phase of the nibbles from a run of zeros. */
static bool synchronise_ws0010(struct channel *channel)
{
    if (!channel->wiring->is_ws0010 || !is_narrow(channel))
        return false;
    for (int i = 0; i < WS0010_SYNC_NIBBLES; i++)
        strobe(channel, false, 0, channel->wiring->times.instruction_ns);
    return true;
}

static void widen_bus_at_start(struct channel *channel)
{
    const struct lcd_times *times = &channel->wiring->times;
    unsigned wide = wide_function(channel);
    strobe(channel, false, wide, longer(FIRST_START_NS, times->clear_ns));
    strobe(channel, false, wide, longer(SECOND_START_NS, times->instruction_ns));
    strobe(channel, false, wide, times->instruction_ns);
}

/* The LCD may be in 8-bit mode, or in 4-bit mode and either half of a byte. The first write gets
 * the longest wait, because it may complete a Return Home. The first two are also slow after a loss
 * of power. The others lead from every state to 8-bit mode.
 *
 * In 4-bit mode the datasheet's nibbles 3, 3, 3 would pair up as 0x33 and switch the second line
 * off for a moment. 3, 8, 8, 3, 8 pair up only as 0x38 and as addresses. */
static void widen_bus_without_flicker(struct channel *channel, bool is_repeated)
{
    const struct lcd_times *times = &channel->wiring->times;
    unsigned wide = wide_function(channel);
    uint32_t first_ns = is_repeated ? FIRST_START_NS / 2 : FIRST_START_NS;
    strobe(channel, false, wide, longer(first_ns, times->clear_ns));
    strobe(channel, false, TEXT_ADDRESS, longer(SECOND_START_NS, times->instruction_ns));
    strobe(channel, false, TEXT_ADDRESS, times->instruction_ns);
    strobe(channel, false, wide, times->instruction_ns);
    strobe(channel, false, TEXT_ADDRESS, times->instruction_ns);
}

static void set_entry(struct channel *channel)
{
    instruct(channel, ENTRY_FORWARD);
    if (channel->wiring->is_ws0010)
        write_byte(channel, false, WS0010_TEXT_AND_POWER,
                   longer(WS0010_POWER_NS, channel->wiring->times.instruction_ns));
}

static void start(struct channel *channel)
{
    struct waveform *wave = channel->emitter.wave;
    channel->ready =
        wave->count + waveform_span(wave, longer(POWER_ON_NS, channel->wiring->times.clear_ns));
    channel->enables = all_enables(channel);
    if (!synchronise_ws0010(channel))
        widen_bus_at_start(channel);
    set_bus_width(channel);
    instruct(channel, DISPLAY_CONTROL);
    instruct(channel, CLEAR);
    set_entry(channel);
    channel->enables = ENABLE_UPPER;
    send_mode(channel);
}

static void synchronise(struct channel *channel, bool is_repeated)
{
    unsigned written = channel->enables;
    channel->enables = all_enables(channel);
    if (!synchronise_ws0010(channel))
        widen_bus_without_flicker(channel, is_repeated);
    set_bus_width(channel);
    channel->enables = written;
}

static void restore(struct channel *channel)
{
    channel->enables = all_enables(channel);
    set_entry(channel);
    channel->enables = ENABLE_UPPER;
    send_mode(channel);
    channel->enables = all_enables(channel);
    instruct(channel, HOME);
    channel->enables = ENABLE_UPPER;
}

static void set_mode(struct channel *channel, struct lcd_mode mode)
{
    struct lcd_mode before = channel->mode;
    channel->mode = mode;
    if (hd44780_display_control(mode) != hd44780_display_control(before))
        send_mode(channel);
}

static void move(struct channel *channel, int position)
{
    unsigned before = channel->enables;
    channel->enables = position < CONTROLLER_POSITIONS ? ENABLE_UPPER : ENABLE_LOWER;
    if (channel->enables != before && (channel->mode.underline || channel->mode.blink))
        send_mode(channel);
    position %= CONTROLLER_POSITIONS;
    bool second = has_two_lines(channel) && position >= MAX_COLS;
    instruct(channel, TEXT_ADDRESS | (second ? SECOND_LINE + position - MAX_COLS : position));
}

/* A tall glyph takes the memory and the codes of two small ones. */
static int slot_code(const struct channel *channel, int slot)
{
    return channel->mode.tall_font ? 2 * slot : slot;
}

static void put(struct channel *channel, uint8_t code)
{
    write_byte(channel, true, code < GLYPH_SLOTS ? slot_code(channel, code) : code,
               channel->wiring->times.data_ns);
}

/* Two controllers hold the same glyphs. */
static void define(struct channel *channel, int slot, const struct shape *shape)
{
    unsigned written = channel->enables;
    channel->enables = all_enables(channel);
    instruct(channel, GLYPH_ADDRESS | slot_code(channel, slot) * GLYPH_ROWS);
    for (int row = 0; row < (channel->mode.tall_font ? TALL_GLYPH_ROWS : GLYPH_ROWS); row++)
        write_byte(channel, true, shape->rows[row], channel->wiring->times.data_ns);
    channel->enables = written;
}

/* A WS0010's lines have 64 cells, of which a panel uses 40 at most. */
static bool has_longer_lines(const struct channel *channel)
{
    return channel->wiring->is_ws0010;
}

const struct controller hd44780 = {
    .start = start,
    .synchronise = synchronise,
    .restore = restore,
    .set_mode = set_mode,
    .move = move,
    .put = put,
    .define = define,
    .has_longer_lines = has_longer_lines,
};
