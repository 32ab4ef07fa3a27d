#include "lib/sim/lcd/hd44780.h"

#include <string.h>

enum { POWER_ON_NS = 40000000, FIRST_WRITE_NS = 4100000, SECOND_WRITE_NS = 100000 };
enum { LINE_CELLS = 40, SECOND_LINE = 0x40, JUNK = 0xFF, INITIALISING_SETS = 3 };
enum { WS0010_LINE_CELLS = 64, WS0010_MODE_NS = 500000, SYNCHRONISING_ZEROS = 5 };

bool sim_has_two_controllers(const struct sim_setup *setup)
{
    return setup->cols * setup->rows > 2 * LINE_CELLS;
}

void sim_hd44780_power_on(struct sim_hd44780 *lcd, const struct sim_setup *setup, uint64_t now_ns)
{
    *lcd = (struct sim_hd44780){
        .setup = setup,
        .increment = true,
        .wide_bus = true,
        .function_sets.may_change = true,
        .start_writes = setup->ws0010 ? 2 : 0,
        .busy_until_ns = now_ns + POWER_ON_NS,
        .ws0010.hides_text = setup->ws0010,
    };
    memset(lcd->text, JUNK, sizeof lcd->text);
    memset(lcd->glyphs, JUNK, sizeof lcd->glyphs);
}

static int line_length(const struct sim_hd44780 *lcd)
{
    int cells = lcd->setup->ws0010 ? WS0010_LINE_CELLS : LINE_CELLS;
    return lcd->two_lines ? cells : 2 * cells;
}

static void step_address(struct sim_hd44780 *lcd, bool forward)
{
    int last = line_length(lcd) - 1;
    int line = lcd->two_lines ? lcd->address & SECOND_LINE : 0;
    int other_line = lcd->two_lines ? line ^ SECOND_LINE : 0;

    if (lcd->in_glyphs)
        lcd->address = (lcd->address + (forward ? 1 : -1)) & (SIM_GLYPH_BYTES - 1);
    else if (forward)
        lcd->address = lcd->address == line + last ? other_line : (lcd->address + 1) & 0x7F;
    else
        lcd->address = lcd->address == line ? other_line + last : lcd->address - 1;
}

static void shift_view(struct sim_hd44780 *lcd, bool text_moves_left)
{
    int cells = 2 * (lcd->setup->ws0010 ? WS0010_LINE_CELLS : LINE_CELLS);
    lcd->shift = (lcd->shift + (text_moves_left ? 1 : cells - 1)) % cells;
}

static void write_data(struct sim_hd44780 *lcd, struct sim_probe *probe, uint8_t byte)
{
    if (lcd->in_glyphs) {
        lcd->glyphs[lcd->address] = byte;
    } else {
        if (lcd->text[lcd->address] != byte)
            probe->counters.last_text_ns = probe->now_ns;
        lcd->text[lcd->address] = byte;
        if (lcd->autoshift)
            shift_view(lcd, lcd->increment);
    }
    step_address(lcd, lcd->increment);
}

/* The datasheet lets the lines and the font change only first thing after power-on, in an
 * initialisation by instruction, or along with the width of the bus. */
static void set_function(struct sim_hd44780 *lcd, uint8_t byte)
{
    bool wide_bus = byte & 0x10, two_lines = byte & 0x08, tall_font = (byte & 0x0C) == 0x04;
    lcd->function_sets.count++;
    lcd->function_sets.may_change |=
        lcd->function_sets.count >= INITIALISING_SETS || wide_bus != lcd->wide_bus;
    lcd->function_sets.has_changed |= two_lines != lcd->two_lines || tall_font != lcd->tall_font;
    lcd->wide_bus = wide_bus;
    lcd->two_lines = two_lines;
    lcd->tall_font = tall_font;
    lcd->ws0010.font_table = lcd->setup->ws0010 ? byte & 0x03 : 0;
}

/* Only the write after them shows whether function sets were an initialisation. */
static void end_function_sets(struct sim_hd44780 *lcd, struct sim_probe *probe)
{
    sim_require(probe, lcd->function_sets.may_change || !lcd->function_sets.has_changed,
                "the lines and the font must not change after initialisation");
    memset(&lcd->function_sets, 0, sizeof lcd->function_sets);
    /* A WS0010's initialisation has a function set after the zeros and their Return Home. */
    lcd->function_sets.may_change = lcd->ws0010.is_synchronising;
    lcd->ws0010.is_synchronising = false;
}

/* The highest set bit names the instruction. Returns how long it takes. */
static uint32_t run_instruction(struct sim_hd44780 *lcd, uint8_t byte)
{
    if (byte & 0xC0) {
        lcd->in_glyphs = !(byte & 0x80);
        lcd->address = byte & (lcd->in_glyphs ? 0x3F : 0x7F);
    } else if (byte & 0x20) {
        set_function(lcd, byte);
    } else if (lcd->setup->ws0010 && (byte & 0x13) == 0x13) {
        lcd->ws0010.hides_text = (byte & 0x0C) != 0x04;
        return WS0010_MODE_NS;
    } else if (byte & 0x10) {
        if (byte & 0x08)
            shift_view(lcd, !(byte & 0x04));
        else
            step_address(lcd, byte & 0x04);
    } else if (byte & 0x08) {
        lcd->on = byte & 0x04;
        lcd->underline = byte & 0x02;
        lcd->blink = byte & 0x01;
    } else if (byte & 0x04) {
        lcd->increment = byte & 0x02;
        lcd->autoshift = byte & 0x01;
    } else if (byte) {
        if (byte == 0x01) {
            memset(lcd->text, ' ', sizeof lcd->text);
            lcd->increment = true;
        }
        lcd->address = 0;
        lcd->shift = 0;
        lcd->in_glyphs = false;
        return lcd->setup->clear_ns;
    }
    return lcd->setup->instruction_ns;
}

static bool is_lit(const struct sim_hd44780 *lcd)
{
    return lcd->on && !lcd->ws0010.hides_text;
}

static int lit_lines(const struct sim_hd44780 *lcd)
{
    bool has_second_line = lcd->setup->rows > 1 || lcd->setup->split;
    return is_lit(lcd) ? 1 + (has_second_line && lcd->two_lines) : 0;
}

void sim_hd44780_execute(struct sim_hd44780 *lcd, struct sim_probe *probe, bool rs, uint8_t byte)
{
    int lit_before = lit_lines(lcd);
    uint32_t busy_ns = lcd->setup->data_ns;
    if (rs || (byte & 0xE0) != 0x20)
        end_function_sets(lcd, probe);
    if (rs)
        write_data(lcd, probe, byte);
    else
        busy_ns = run_instruction(lcd, byte);

    if (lit_lines(lcd) < lit_before || (lit_before && !rs && byte == 0x01))
        probe->counters.blankings++;
    probe->counters.instructions++;
    probe->counters.busy_ns += busy_ns;
    if (lcd->start_writes < 2)
        busy_ns = lcd->start_writes++ ? SECOND_WRITE_NS : FIRST_WRITE_NS;
    lcd->busy_until_ns = probe->now_ns + busy_ns;
    if (probe->observer.executed)
        probe->observer.executed(probe->observer.context);
}

void sim_hd44780_strobe(struct sim_hd44780 *lcd, struct sim_probe *probe, bool rs, uint8_t bus)
{
    if (!sim_require(probe, probe->now_ns >= lcd->busy_until_ns,
                     "the LCD must not be written while it is busy"))
        return;
    if (lcd->wide_bus) {
        sim_hd44780_execute(lcd, probe, rs, bus);
        return;
    }
    lcd->has_nibble = !lcd->has_nibble;
    if (lcd->has_nibble)
        lcd->nibble = bus & 0xF0;
    else
        sim_hd44780_execute(lcd, probe, rs, lcd->nibble | bus >> 4);
}

/* After five zero nibbles a WS0010 takes the next nibble as the low half of an instruction, whose
 * high half is 0. True from the fifth on. */
static bool synchronise(struct sim_hd44780 *lcd, bool rs, unsigned nibble)
{
    lcd->ws0010.zero_nibbles = rs || nibble ? 0 : lcd->ws0010.zero_nibbles + 1;
    if (lcd->ws0010.zero_nibbles < SYNCHRONISING_ZEROS)
        return false;
    lcd->wide_bus = false;
    lcd->has_nibble = true;
    lcd->nibble = 0;
    lcd->ws0010.is_synchronising = true;
    return true;
}

void sim_hd44780_strobe_nibble(struct sim_hd44780 *lcd, struct sim_probe *probe, bool rs,
                               unsigned nibble)
{
    if (!lcd->setup->ws0010 || probe->now_ns < lcd->busy_until_ns || !synchronise(lcd, rs, nibble))
        sim_hd44780_strobe(lcd, probe, rs, (uint8_t)(nibble << 4 | 0x0F));
}

/* The address that a cell of the panel shows, or -1 if its line is not driven. */
static int address_at(const struct sim_hd44780 *lcd, int row, int col)
{
    const struct sim_setup *setup = lcd->setup;
    int half = setup->cols / 2;
    bool second_line = setup->split ? col >= half : row % 2;
    int along = setup->split ? col % half : row / 2 * setup->cols + col;
    if (second_line && !lcd->two_lines)
        return -1;
    return second_line * SECOND_LINE + (along + lcd->shift) % line_length(lcd);
}

void sim_hd44780_look(const struct sim_hd44780 *lcd, struct sim_glass *glass)
{
    glass->on = is_lit(lcd);
    glass->font_table = lcd->ws0010.font_table;
    glass->tall_font = lcd->tall_font;
    glass->underline = lcd->underline;
    glass->blink = lcd->blink;
    glass->cursor_row = glass->cursor_col = -1;
    memcpy(glass->glyph_memory, lcd->glyphs, sizeof lcd->glyphs);
    int rows = sim_has_two_controllers(lcd->setup) ? 2 : lcd->setup->rows;
    for (int row = 0; row < rows; row++) {
        for (int col = 0; col < lcd->setup->cols; col++) {
            int address = address_at(lcd, row, col);
            glass->codes[row][col] = address < 0 ? ' ' : lcd->text[address];
            if (address == lcd->address && !lcd->in_glyphs) {
                glass->cursor_row = row;
                glass->cursor_col = col;
            }
        }
    }
}

static bool looks_the_same(const struct sim_glass *a, const struct sim_glass *b, uint8_t code)
{
    size_t glyph = code % 8 * (size_t)8;
    return a->on == b->on && a->font_table == b->font_table &&
           (code >= 16 || memcmp(a->glyph_memory + glyph, b->glyph_memory + glyph, 8) == 0);
}

void sim_hd44780_look_lower(const struct sim_hd44780 *lcd, struct sim_glass *glass)
{
    struct sim_glass lower = {0};
    sim_hd44780_look(lcd, &lower);
    for (int row = 0; row < 2; row++) {
        for (int col = 0; col < lcd->setup->cols; col++) {
            uint8_t code = lower.codes[row][col];
            glass->codes[2 + row][col] = looks_the_same(glass, &lower, code) ? code : JUNK;
        }
    }
    if (!lower.underline && !lower.blink)
        return;
    bool is_in_view = lower.cursor_row >= 0 && !glass->underline && !glass->blink;
    glass->cursor_row = is_in_view ? 2 + lower.cursor_row : -1;
    glass->cursor_col = is_in_view ? lower.cursor_col : -1;
    glass->underline = lower.underline;
    glass->blink = lower.blink;
}
