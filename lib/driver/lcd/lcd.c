#include "lib/driver/lcd/lcd.h"

#include <string.h>

enum { NOWHERE = -1, ALL_SLOTS = (1 << GLYPH_SLOTS) - 1 };
enum {
    SYNCHRONISE_STEP,
    SYNCHRONISE_AGAIN_STEP,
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

/* Where the address counter is after a write to `at`. */
static int position_after(const struct lcd *lcd, int at)
{
    bool ends_line = (at + 1) % MAX_COLS == 0;
    if (ends_line && controller(lcd)->has_longer_lines &&
        controller(lcd)->has_longer_lines(&lcd->channel))
        return NOWHERE;
    return step_from(at, 1);
}

static void write_cell(struct lcd *lcd, int at, uint8_t code)
{
    lcd->codes[at] = code;
    int first = at;
    if (controller(lcd)->first_cell_to_write)
        first = controller(lcd)->first_cell_to_write(&lcd->channel, lcd->codes, at, lcd->position);
    move_to(lcd, first);
    for (int cell = first; cell <= at; cell++)
        controller(lcd)->put(&lcd->channel, lcd->codes[cell]);
    lcd->position = position_after(lcd, at);
}

/* Whether to begin with the run of changed cells under the address counter, which needs no move.
 * With a cursor, the run must begin there: writing only its second half saves nothing, and that
 * half may be the one that should come last, to end at the cursor. */
static bool starts_at_counter(const struct lcd *lcd, const uint8_t *codes, int cursor)
{
    if (lcd->position == NOWHERE)
        return false;
    int behind = step_from(lcd->position, -1);
    return cursor == NOWHERE || lcd->codes[behind] == codes[behind];
}

static int first_unchanged_cell(const struct lcd *lcd, const uint8_t *codes)
{
    int at = 0;
    while (at < positions(lcd) && lcd->codes[at] != codes[at])
        at++;
    return at;
}

/* Every run of changed cells costs one move, so only the order can save any: first the run under
 * the address counter, last the one that ends at the cursor. Without a cursor the sweep starts on
 * an unchanged cell, so as not to cut a run that wraps around the end of memory. */
static void write_changes(struct lcd *lcd, const uint8_t *codes, int cursor)
{
    if (starts_at_counter(lcd, codes, cursor))
        while (lcd->position != NOWHERE && lcd->codes[lcd->position] != codes[lcd->position])
            write_cell(lcd, lcd->position, codes[lcd->position]);

    int count = positions(lcd);
    int first = cursor == NOWHERE ? first_unchanged_cell(lcd, codes) : cursor;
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

/* Rewriting a slot changes every cell that shows it, so those cells are changed first. */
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
    lcd->mode = lcd->channel.mode = mode;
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
    lcd->mode = wanted->mode;
    controller(lcd)->set_mode(&lcd->channel, lcd->mode);
}

int lcd_refresh_steps(const struct lcd *lcd)
{
    const struct panel *panel = &lcd->channel.wiring->panel;
    return FIRST_CELL_STEP + panel->rows * panel->cols;
}

/* The cursor follows the address counter, which a refresh takes to every cell. */
static void hide_cursor(struct lcd *lcd)
{
    struct lcd_mode hidden = lcd->mode;
    hidden.underline = hidden.blink = false;
    controller(lcd)->set_mode(&lcd->channel, hidden);
}

static void synchronise(struct lcd *lcd, bool is_repeated)
{
    if (controller(lcd)->synchronise)
        controller(lcd)->synchronise(&lcd->channel, is_repeated);
    lcd->position = NOWHERE;
}

/* A whole refresh rewrites only the glyphs in view, and forgets the others. A sliced refresh
 * rewrites them all, so that an animation never has to wait for a glyph that it used before.
 *
 * After a loss of power, an LCD is slow to take its first write. A whole refresh waits for that.
 * The wait is too long for a slice, so a sliced refresh synchronises twice instead. */
void lcd_refresh_step(struct lcd *lcd, int step, bool is_sliced)
{
    const struct panel *panel = &lcd->channel.wiring->panel;
    hide_cursor(lcd);
    if (step == SYNCHRONISE_STEP) {
        synchronise(lcd, is_sliced);
        if (!is_sliced)
            lcd->known_glyphs = slots_used(lcd->codes);
    } else if (step == SYNCHRONISE_AGAIN_STEP) {
        if (is_sliced)
            synchronise(lcd, true);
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
    controller(lcd)->set_mode(&lcd->channel, lcd->mode);
}

void lcd_release(struct lcd *lcd)
{
    const struct link *link = lcd->channel.wiring->link;
    if (lcd->channel.armed && link->release)
        link->release(&lcd->channel);
    lcd->channel.armed = false;
}
