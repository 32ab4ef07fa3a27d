#include "daemon/simulation.h"

#include "lib/base/log.h"
#include "lib/driver/score/score_link.h"
#include "lib/port/sim_port.h"

#include <string.h>

enum { REPLACEMENT_CHARACTER = 0xFFFD };

static void on_fault(void *context, uint64_t now_ns, const char *rule)
{
    log_line("simulator: timing fault: %s", rule);
}

static enum sim_parity model_parity(enum parity parity)
{
    static const enum sim_parity models[] = {[PARITY_EVEN] = SIM_PARITY_EVEN,
                                             [PARITY_ODD] = SIM_PARITY_ODD,
                                             [PARITY_NONE] = SIM_PARITY_NONE};
    return models[parity];
}

static struct sim_module_setup model_module(const struct wiring *wiring)
{
    const struct score_panel *panel = &wiring->panel.score;
    struct sim_module_setup module = {
        .digits = panel->digits,
        .colon = panel->has_colon &&
                 (!panel->has_points || wiring->score_link->chip->colon == COLON_OWN_PLACE),
        .upside_down = wiring->score_is_flipped,
        .address = wiring->score_address,
    };
    memcpy(module.order, wiring->digit_order, sizeof module.order);
    return module;
}

static struct sim_backpack_map model_map(const uint8_t *outputs)
{
    return (struct sim_backpack_map){
        .rs = outputs[LINE_RS],
        .rw = outputs[LINE_RW],
        .e2 = outputs[LINE_E2],
        .e = outputs[LINE_E],
        .data = {outputs[LINE_D4], outputs[LINE_D5], outputs[LINE_D6], outputs[LINE_D7]},
        .light = outputs[LINE_LIGHT],
        .inverted_light = outputs[LINE_INVERTED_LIGHT],
    };
}

struct sim_setup simulation_setup(const struct config *config)
{
    const struct wiring *wiring = &config->wiring;
    const uint8_t *pins = wiring->pins;
    struct sim_setup setup = {
        .link = wiring->link->name,
        .score_link = wiring->score_link->name,
        .module = model_module(wiring),
        .pins.sdx = pins[SIGNAL_SDX],
        .pins.sclk = pins[SIGNAL_SCLK],
        .pins.lcd_select = pins[SIGNAL_LCD_SELECT],
        .pins.score_select = pins[SIGNAL_SCORE_SELECT],
        .pins.data = {pins[SIGNAL_D4], pins[SIGNAL_D5], pins[SIGNAL_D6], pins[SIGNAL_D7]},
        .pins.rs = pins[SIGNAL_RS],
        .pins.e = pins[SIGNAL_E],
        .pins.e2 = pins[SIGNAL_E2],
        .pins.latch = pins[SIGNAL_LATCH],
        .pins.scl = pins[SIGNAL_SCL],
        .pins.sda = pins[SIGNAL_SDA],
        .pins.score_clk = pins[SIGNAL_SCORE_CLK],
        .pins.score_dio = pins[SIGNAL_SCORE_DIO],
        .pins.backlight = pins[SIGNAL_BACKLIGHT],
        .pins.knob_a = wiring->encoder.a,
        .pins.knob_b = wiring->encoder.b,
        .pins.txclk = pins[SIGNAL_TXCLK],
        .pins.txd = pins[SIGNAL_TXD],
        .lcd_select_high = wiring->lcd.select_high,
        .score_select_high = wiring->score.select_high,
        .sticky = config->sticky_receivers,
        .lcd_parity = model_parity(wiring->lcd.parity),
        .score_parity = model_parity(wiring->score.parity),
        .score_data_bits = wiring->score_data_bits,
        .i2c_rate_hz = wiring->i2c_rate_hz,
        .address = wiring->address,
        .map = model_map(wiring->map.outputs),
        .cols = wiring->panel.cols,
        .rows = wiring->panel.rows,
        .split = wiring->panel.split,
        .ws0010 = wiring->is_ws0010,
        .instruction_ns = wiring->times.instruction_ns,
        .data_ns = wiring->times.data_ns,
        .clear_ns = wiring->times.clear_ns,
    };
    for (int bit = 0; bit < wiring->frame.count; bit++)
        setup.frame[bit] = "01234567REA"[wiring->frame.fields[bit]];
    return setup;
}

struct usb_port *simulation_port_new(const struct usb_port_setup *setup,
                                     const struct config *config)
{
    struct sim_setup board = simulation_setup(config);
    return sim_port_new(setup, &board, &(struct sim_observer){.fault = on_fault});
}

static void read_glyphs(const struct sim_glass *glass, struct shape *glyphs)
{
    int slots = glass->tall_font ? TALL_GLYPH_SLOTS : GLYPH_SLOTS;
    int rows = glass->tall_font ? TALL_GLYPH_ROWS : GLYPH_ROWS;
    for (int slot = 0; slot < slots; slot++)
        for (int row = 0; row < rows; row++)
            glyphs[slot].rows[row] = glass->glyph_memory[slot * SIM_GLYPH_BYTES / slots + row] & 31;
}

/* Several characters may share a code. If the model shows the code and glyph that were sent, the
 * cell reads as the character that was sent. */
static void read_cell(struct picture *seen, const struct picture *sent, int row, int col,
                      uint8_t code)
{
    if (code < 2 * GLYPH_SLOTS)
        code = code % GLYPH_SLOTS >> seen->lcd.mode.tall_font;
    bool as_sent = code == sent->lcd.codes[row][col] &&
                   (code >= GLYPH_SLOTS || memcmp(&seen->lcd.glyphs[code], &sent->lcd.glyphs[code],
                                                  sizeof(struct shape)) == 0);
    seen->lcd.codes[row][col] = code;
    seen->characters[row][col] = as_sent ? sent->characters[row][col] : REPLACEMENT_CHARACTER;
}

/* A lit point reads as a colon if it was sent as one. A digit reads as the character that was sent
 * if the model shows the same segments. */
static struct score_picture read_score(const struct sim_glass *glass,
                                       const struct score_picture *sent)
{
    struct score_picture seen = {
        .on = glass->score_on, .colon = glass->colon, .brightness = glass->score_brightness};
    memcpy(seen.segments, glass->segments, sizeof glass->segments);
    if (sent->colon && !seen.colon && seen.segments[COLON_DIGITS] & SEGMENT_POINT) {
        seen.colon = true;
        seen.segments[COLON_DIGITS] &= (uint8_t)(~SEGMENT_POINT | sent->segments[COLON_DIGITS]);
    }
    for (int digit = 0; digit < SCORE_DIGITS; digit++)
        if (seen.segments[digit] == sent->segments[digit])
            seen.characters[digit] = sent->characters[digit];
    return seen;
}

void simulation_look(const struct sim_board *board, const struct panel *panel,
                     struct picture *picture)
{
    struct sim_glass glass;
    sim_board_look(board, &glass);
    bool shows_cursor = glass.cursor_row >= 0 && (glass.underline || glass.blink);
    struct picture seen = {
        .lcd.mode.on = glass.on,
        .lcd.mode.underline = glass.underline && shows_cursor,
        .lcd.mode.blink = glass.blink && shows_cursor,
        .lcd.mode.tall_font = glass.tall_font,
        .lcd.cursor_row = shows_cursor ? glass.cursor_row : 0,
        .lcd.cursor_col = shows_cursor ? glass.cursor_col : 0,
        .lcd.backlight = glass.backlight,
        .score = read_score(&glass, &picture->score),
        .is_asleep = picture->is_asleep,
    };
    if (!glass.has_lcd) {
        picture->score = seen.score;
        return;
    }
    read_glyphs(&glass, seen.lcd.glyphs);
    for (int row = 0; row < panel->rows; row++)
        for (int col = 0; col < panel->cols; col++)
            read_cell(&seen, picture, row, col, glass.codes[row][col]);
    *picture = seen;
}
