/* pmodcls.c: Digilent's PmodCLS. */
#include "lib/sim/lcd/link.h"

#include <string.h>

enum { HALF_CLOCK_NS = 800, GLYPH_NS = 5000000, ESC = 0x1B };

static void instruct(struct sim_link *link, unsigned instruction)
{
    sim_hd44780_execute(&link->lcd, link->probe, false, (uint8_t)instruction);
}

static void control(struct sim_link *link, bool on, bool underline, bool blink)
{
    instruct(link, 0x08 | on << 2 | underline << 1 | blink);
}

/* The microcontroller starts the LCD itself. */
void sim_pmodcls_power_on(struct sim_link *link)
{
    link->module = (struct sim_pmodcls){0};
    link->lcd.two_lines = link->lcd.on = true;
    link->lcd.start_writes = 2;
    memset(link->lcd.text, ' ', sizeof link->lcd.text);
}

static void run_command(struct sim_link *link, uint8_t letter)
{
    struct sim_pmodcls *module = &link->module;
    struct sim_hd44780 *lcd = &link->lcd;
    const uint8_t *params = module->params;
    sim_require(link->probe, !letter || !strchr("wtabmno", letter),
                "nothing must write the PmodCLS's EEPROM");
    if (letter == 'j') {
        instruct(link, 0x01);
        module->past_row_end = false;
    } else if (letter == 'H' && params[0] < 2 && params[1] < SIM_MAX_COLS) {
        instruct(link, 0x80 | params[0] << 6 | params[1]);
        module->past_row_end = false;
    } else if (letter == 'c') {
        control(link, lcd->on, params[0] > 0, params[0] == 2);
    } else if (letter == 'e') {
        control(link, params[0] & 1, lcd->underline, lcd->blink);
    } else if (letter == 'h') {
        module->wraps_at_40 = params[0];
    } else if (letter == 'd' && params[8] < 8) {
        memcpy(module->glyphs + 8 * params[8], params, 8);
    } else if (letter == 'p' && params[0] == 3) {
        memcpy(lcd->glyphs, module->glyphs, sizeof lcd->glyphs);
        instruct(link, 0x80 | lcd->address);
        lcd->busy_until_ns = link->probe->now_ns + GLYPH_NS;
    }
}

static void take_text(struct sim_link *link, uint8_t byte)
{
    struct sim_hd44780 *lcd = &link->lcd;
    struct sim_pmodcls *module = &link->module;
    sim_require(link->probe, !module->past_row_end,
                "the PmodCLS must not be written past the end of a row");
    module->past_row_end = (lcd->address & 0x3F) == (module->wraps_at_40 ? 39 : 15);
    sim_hd44780_execute(lcd, link->probe, true, byte);
    if (!module->wraps_at_40 && module->past_row_end)
        lcd->address = (lcd->address & 0x40) ^ 0x40;
}

static void take_byte(struct sim_link *link, uint8_t byte)
{
    struct sim_pmodcls *module = &link->module;
    uint8_t *param = &module->params[module->param];
    if (module->state == MODULE_TEXT && byte != ESC) {
        take_text(link, byte);
    } else if (module->state == MODULE_TEXT) {
        module->state = MODULE_ESCAPE;
    } else if (module->state == MODULE_ESCAPE) {
        module->state = byte == '[' ? MODULE_COMMAND : MODULE_TEXT;
        module->param = 0;
        memset(module->params, 0, sizeof module->params);
    } else if (byte >= '0' && byte <= '9') {
        *param = (uint8_t)(10 * *param + byte - '0');
    } else if (byte == ';') {
        module->param += module->param + 1 < (int)sizeof module->params;
    } else {
        module->state = MODULE_TEXT;
        run_command(link, byte);
    }
}

void sim_pmodcls_step(struct sim_link *link)
{
    struct sim_probe *probe = link->probe;
    struct sim_pmodcls *module = &link->module;
    const struct sim_pins *pins = &link->setup->pins;
    if (sim_moved(probe, pins->lcd_select))
        module->bits = 0;
    if (sim_high(probe, pins->lcd_select) != link->setup->lcd_select_high ||
        !sim_moved(probe, pins->sclk))
        return;
    sim_require(probe, sim_steady_ns(probe, pins->sclk) >= HALF_CLOCK_NS,
                "SCLK must not exceed 625 kHz");
    if (!sim_high(probe, pins->sclk))
        return;
    sim_require(probe, !sim_moved(probe, pins->sdx | pins->lcd_select),
                "SDX and select must not change as SCLK rises");
    module->shifted = (uint8_t)(module->shifted << 1 | sim_high(probe, pins->sdx));
    if (++module->bits % 8 == 0 && sim_require(probe, probe->now_ns >= link->lcd.busy_until_ns,
                                               "the LCD must not be written while it is busy"))
        take_byte(link, module->shifted);
}
