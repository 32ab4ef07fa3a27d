#include "lib/driver/lcd/lcd.h"

#include <string.h>

enum { NOWHERE = -1, ALL_SLOTS = (1 << GLYPH_SLOTS) - 1 };
enum {
    SYNCHRONISE_STEP,
    RESTORE_STEP,
    FIRST_GLYPH_STEP,
    FIRST_CELL_STEP = FIRST_GLYPH_STEP + GLYPH_SLOTS,
};

static const struct controller *controller(const struct lcd *lcd)
{
    return lcd->channel.wiring->link->controller;
}

static int positions(const struct lcd *lcd)
{
    return CONTROLLER_POSITIONS * (1 + panel_has_two_controllers(&lcd->channel.wiring->panel));
}

/* Each controller's address counter wraps around its own memory. */
static int step_from(int at, int step)
{
    return at - at % CONTROLLER_POSITIONS +
           (at + step + CONTROLLER_POSITIONS) % CONTROLLER_POSITIONS;
}

/* With one controller, rows 2 and 3 continue the lines of rows 0 and 1. */
static int position_of(const struct panel *panel, int row, int col)
{
    int half = panel->cols / 2;
    if (panel->split)
        return col / half * MAX_COLS + col % half;
    if (panel_has_two_controllers(panel))
        return row * MAX_COLS + col;
    return row % 2 * MAX_COLS + row / 2 * panel->cols + col;
}

static unsigned slot_bit(uint8_t code)
{
    return code < GLYPH_SLOTS ? 1U << code : 0;
}

static unsigned slots_used(const uint8_t *codes)
{
    unsigned used = 0;
    for (int at = 0; at < LCD_POSITIONS; at++)
        used |= slot_bit(codes[at]);
    return used;
}

static void move_to(struct lcd *lcd, int at)
{
    if (at != NOWHERE && at != lcd->position) {
        controller(lcd)->move(&lcd->channel, at);
        lcd->position = at;
    }
}

static bool is_harmful(const struct lcd *lcd, uint8_t code)
{
    const char *letters = controller(lcd)->harmful_letters;
    return letters && code && strchr(letters, code);
}

/* If the last byte of a command is lost, the next letter takes its place. A harmful one is
 * therefore reached by rewriting the cells from a harmless one before it, if its row has one.
 * The other row is no way in: where the cursor goes after a row's end is not documented. */
static void lead_up_to(struct lcd *lcd, int at)
{
    for (int from = at - 1; from >= at - at % MAX_COLS; from--) {
        if (is_harmful(lcd, lcd->codes[from]) || is_parameter(lcd->codes[from]))
            continue;
        move_to(lcd, from);
        for (; lcd->position != at; lcd->position++)
            controller(lcd)->put(&lcd->channel, lcd->codes[lcd->position]);
        return;
    }
}

static void write_cell(struct lcd *lcd, int at, uint8_t code)
{
    if (is_harmful(lcd, code) && (at != lcd->position || lcd->channel.in_command))
        lead_up_to(lcd, at);
    move_to(lcd, at);
    controller(lcd)->put(&lcd->channel, code);
    lcd->codes[at] = code;
    lcd->position = step_from(at, 1);
}

/* Every run of changed cells costs one move, so only the order can save any: first the run under
 * the address counter, last the one that ends at the cursor. Without a cursor the sweep starts on
 * an unchanged cell, so as not to cut a run that wraps around the end of memory. */
static void write_changes(struct lcd *lcd, const uint8_t *codes, int cursor)
{
    int count = positions(lcd), behind = step_from(lcd->position, -1);
    /* Half a run saves nothing, and may be the half that would have ended at the cursor. */
    bool starts_here =
        lcd->position != NOWHERE && (cursor == NOWHERE || lcd->codes[behind] == codes[behind]);
    while (starts_here && lcd->codes[lcd->position] != codes[lcd->position])
        write_cell(lcd, lcd->position, codes[lcd->position]);

    int first = cursor;
    if (first == NOWHERE)
        for (first = 0; first < count && lcd->codes[first] != codes[first];)
            first++;
    for (int step = 0; step < count; step++) {
        int at = (first + step) % count;
        if (lcd->codes[at] != codes[at])
            write_cell(lcd, at, codes[at]);
    }
    move_to(lcd, cursor);
}

static void define_glyphs(struct lcd *lcd, unsigned slots, const struct shape *glyphs)
{
    for (int slot = 0; slot < GLYPH_SLOTS; slot++) {
        if (slots >> slot & 1) {
            controller(lcd)->define(&lcd->channel, slot, &glyphs[slot]);
            lcd->glyphs[slot] = glyphs[slot];
            lcd->position = NOWHERE;
        }
    }
    lcd->known_glyphs |= slots;
}

/* Rewriting a slot changes every cell that shows it, so those cells must let go of it first. */
static void vacate_slots(struct lcd *lcd, unsigned slots, const uint8_t *codes)
{
    uint8_t interim[LCD_POSITIONS];
    for (int at = 0; at < LCD_POSITIONS; at++) {
        interim[at] = lcd->codes[at];
        if (slot_bit(interim[at]) & slots)
            interim[at] = slot_bit(codes[at]) & slots ? ' ' : codes[at];
    }
    write_changes(lcd, interim, NOWHERE);
}

static unsigned stale_slots(const struct lcd *lcd, const struct shape *glyphs)
{
    unsigned stale = ~lcd->known_glyphs;
    for (int slot = 0; slot < GLYPH_SLOTS; slot++)
        if (memcmp(&lcd->glyphs[slot], &glyphs[slot], sizeof *glyphs) != 0)
            stale |= 1U << slot;
    return stale;
}

static void initialise(struct lcd *lcd, struct lcd_mode mode)
{
    lcd->channel.mode = mode;
    controller(lcd)->start(&lcd->channel);
    memset(lcd->codes, ' ', sizeof lcd->codes);
    lcd->known_glyphs = 0;
    lcd->position = 0;
    lcd->cursor = NOWHERE;
}

void lcd_start(struct lcd *lcd)
{
    initialise(lcd, (struct lcd_mode){.on = true});
}

void lcd_update(struct lcd *lcd, const struct lcd_picture *wanted)
{
    const struct panel *panel = &lcd->channel.wiring->panel;
    uint8_t codes[LCD_POSITIONS];
    memset(codes, ' ', sizeof codes);
    for (int row = 0; row < panel->rows; row++)
        for (int col = 0; col < panel->cols; col++)
            codes[position_of(panel, row, col)] = wanted->codes[row][col];

    /* Go dark before the cells change, and light up after. */
    struct lcd_mode during = wanted->mode;
    during.on &= lcd->channel.mode.on;
    /* The datasheet lets only an initialisation choose the font. */
    if (during.tall_font != lcd->channel.mode.tall_font)
        initialise(lcd, during);
    controller(lcd)->set_mode(&lcd->channel, during);

    unsigned stale = stale_slots(lcd, wanted->glyphs) & slots_used(codes);
    vacate_slots(lcd, stale, codes);
    define_glyphs(lcd, stale, wanted->glyphs);

    bool has_cursor = wanted->mode.underline || wanted->mode.blink;
    lcd->cursor = has_cursor ? position_of(panel, wanted->cursor_row, wanted->cursor_col) : NOWHERE;
    write_changes(lcd, codes, lcd->cursor);
    controller(lcd)->set_mode(&lcd->channel, wanted->mode);
}

int lcd_refresh_steps(const struct lcd *lcd)
{
    const struct panel *panel = &lcd->channel.wiring->panel;
    return FIRST_CELL_STEP + panel->rows * panel->cols;
}

/* Between slices the glyphs that are out of view are kept too, or a frame would have to wait for
 * them. */
void lcd_refresh_step(struct lcd *lcd, int step, bool is_sliced)
{
    const struct panel *panel = &lcd->channel.wiring->panel;
    if (step == SYNCHRONISE_STEP) {
        if (controller(lcd)->synchronise)
            controller(lcd)->synchronise(&lcd->channel, !is_sliced);
        if (!is_sliced)
            lcd->known_glyphs = slots_used(lcd->codes);
        lcd->position = NOWHERE;
    } else if (step == RESTORE_STEP) {
        controller(lcd)->restore(&lcd->channel);
        lcd->position = NOWHERE;
    } else if (step < FIRST_CELL_STEP) {
        define_glyphs(lcd, lcd->known_glyphs & 1U << (step - FIRST_GLYPH_STEP), lcd->glyphs);
    } else {
        int cell = step - FIRST_CELL_STEP;
        int at = position_of(panel, cell / panel->cols, cell % panel->cols);
        write_cell(lcd, at, lcd->codes[at]);
    }
}

void lcd_rest(struct lcd *lcd)
{
    move_to(lcd, lcd->cursor);
}

void lcd_release(struct lcd *lcd)
{
    const struct link *link = lcd->channel.wiring->link;
    if (lcd->channel.armed && link->release)
        link->release(&lcd->channel);
    lcd->channel.armed = false;
}
