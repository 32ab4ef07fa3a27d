#include "lib/picture/compose.h"

#include "lib/picture/figures.h"
#include "lib/picture/font.h"
#include "lib/picture/letters.h"
#include "lib/picture/rom.h"
#include "lib/picture/slots.h"

#include <string.h>
#include <sys/param.h>

enum { GLYPH_READING = 0xFFFC };
enum { RANK_CLIENT, RANK_BLOCK, RANK_LETTER };

/* How a cell is to be shown. */
struct plan {
    int code;                           /* in the ROM, or -1 */
    const struct slot_request *request; /* or NULL */
    uint32_t reading;
    uint32_t fallback; /* the character to make do with */
    bool dark;
    bool replaced; /* by a letter that is easier to show */
};

/* A canvas may have been drawn for another panel. */
static bool is_tall(const struct canvas *canvas, const struct panel *panel)
{
    return canvas->mode.tall_font && panel_has_one_line(panel);
}

static void compose_mode(struct lcd_picture *lcd, const struct canvas *canvas,
                         const struct panel *panel)
{
    int col = canvas_window_col(canvas, canvas->col);
    bool is_wanted = canvas->mode.underline || canvas->mode.blink || canvas->mode.secret;
    bool is_on_canvas = canvas->col >= 0 && canvas->col < MAX_COLS;
    bool has_cursor = is_wanted && is_on_canvas && canvas->row < panel->rows && col < panel->cols;
    lcd->mode = canvas->mode;
    lcd->mode.tall_font = is_tall(canvas, panel);
    if (!has_cursor)
        lcd->mode.underline = lcd->mode.blink = lcd->mode.secret = false;
    lcd->cursor_row = has_cursor ? canvas->row : 0;
    lcd->cursor_col = has_cursor ? col : 0;
    lcd->backlight = canvas->backlight;
}

static struct plan plan_cell(uint32_t cell, const struct canvas *canvas, const struct panel *panel,
                             struct slot_requests *requests)
{
    uint32_t value = cell & CELL_VALUE;
    struct shape shape;
    if (cell & CELL_GLYPH) {
        shape = canvas->glyphs[value].shape;
        if (!is_tall(canvas, panel))
            memset(shape.rows + GLYPH_ROWS, 0, TALL_GLYPH_ROWS - GLYPH_ROWS);
        return (struct plan){-1, slot_requests_add(requests, &shape, RANK_CLIENT), GLYPH_READING,
                             canvas->glyphs[value].fallback};
    }
    uint32_t piece = figure_piece(value, &shape);
    if (piece)
        return (struct plan){-1, slot_requests_add(requests, &shape, RANK_BLOCK), piece, piece};
    struct plan plan = {rom_code(panel->rom, value), NULL, value, value};
    if (plan.code < 0 && font_shape(value, &shape))
        plan.request =
            slot_requests_add(requests, &shape, is_block(value) ? RANK_BLOCK : RANK_LETTER);
    return plan;
}

/* Text that is shown in pages stands still between them. */
static bool scrolls(const struct marquee *marquee)
{
    return marquee->text.count && !marquee->is_paged;
}

/* Adds the glyphs and blocks of a marquee to `others`, until they alone fill the slots. */
static void count_scrolling_shapes(const struct marquee *marquee, const struct canvas *canvas,
                                   const struct panel *panel, struct slot_requests *others)
{
    for (size_t i = 0; i < marquee->text.count && others->count < GLYPH_SLOTS; i++) {
        uint32_t cell = marquee->text.cells[i] & ~CELL_BLINK;
        if (is_block(cell) || cell > LAST_CHARACTER)
            plan_cell(cell, canvas, panel, others);
    }
}

/* How many slots glyphs and blocks need. For scrolling text to keep its look, this also counts the
 * shapes that will scroll in, and the tip of a bar that just now ends on the edge of a cell. */
static int slots_for_others(uint32_t window[MAX_ROWS][MAX_COLS], const struct letters *letters,
                            const struct canvas *canvas, const struct panel *panel)
{
    struct slot_requests others;
    others.count = 0;
    bool has_full_block = false, has_other_block = false;
    for (int row = 0; row < panel->rows; row++) {
        for (int col = 0; col < panel->cols; col++) {
            uint32_t cell = window[row][col] & ~CELL_BLINK;
            if (!letter_may_vary(cell))
                plan_cell(cell, canvas, panel, &others);
            if (cell == U'█')
                has_full_block = true;
            else if (is_block(cell) || (cell > FIGURE_PIECE_BASE && !(cell & CELL_GLYPH)))
                has_other_block = true;
        }
    }
    for (int i = 0; i < letters->marquee_count; i++)
        count_scrolling_shapes(letters->marquees[i], canvas, panel, &others);
    bool bar_may_grow_a_tip = letters->marquee_count && has_full_block && !has_other_block;
    return others.count + bar_may_grow_a_tip;
}

/* Chooses how to show the letters of `window`, in the order of its cells. */
static void fit_letters(struct letters *letters, uint32_t window[MAX_ROWS][MAX_COLS],
                        const struct canvas *canvas, const struct panel *panel, int slots)
{
    for (int row = 0; row < panel->rows; row++) {
        const struct marquee *marquee = &canvas->marquees[row];
        if (scrolls(marquee) && marquee->col < panel->cols)
            letters->marquees[letters->marquee_count++] = marquee;
        for (int col = 0; col < panel->cols; col++) {
            uint32_t cell = window[row][col] & ~CELL_BLINK;
            if (letter_may_vary(cell))
                letters->cells[letters->cell_count++] = (struct letter_cell){
                    cell, .scrolls = scrolls(marquee) && marquee_covers(marquee, col)};
        }
    }
    if (!letters->cell_count)
        return;
    letters->slots = MAX(slots - slots_for_others(window, letters, canvas, panel), 0);
    letters_fit(letters);
}

/* Returns false if the cell has to make do with a stand-in. */
static bool choose_code(struct plan *plan, enum rom rom)
{
    if (plan->request)
        plan->code = plan->request->slot;
    if (plan->code >= 0)
        return !plan->replaced;
    plan->reading = letter_in_rom(plan->fallback, rom);
    plan->code = rom_code(rom, plan->reading);
    return false;
}

/* A blinking cell keeps its slot while it is dark, so that its neighbours do not flicker. */
struct composition compose_lcd(struct picture *picture, const struct canvas *canvas,
                               const struct panel *panel, uint64_t now_ms)
{
    struct composition result = {NEVER, 0};
    uint32_t window[MAX_ROWS][MAX_COLS];
    for (int row = 0; row < panel->rows; row++) {
        for (int col = 0; col < panel->cols; col++)
            window[row][col] = canvas->cells[row][(col + canvas->shift) % MAX_COLS];
        uint64_t moves_ms = marquee_draw(&canvas->marquees[row], window[row], now_ms);
        result.next_ms = MIN(result.next_ms, moves_ms);
    }
    int slots = is_tall(canvas, panel) ? TALL_GLYPH_SLOTS : GLYPH_SLOTS;
    struct letters letters = {.rom = panel->rom};
    fit_letters(&letters, window, canvas, panel, slots);

    struct plan plans[MAX_ROWS][MAX_COLS];
    struct slot_requests requests;
    requests.count = 0;
    const struct letter_cell *letter = letters.cells;
    for (int row = 0; row < panel->rows; row++) {
        for (int col = 0; col < panel->cols; col++) {
            uint32_t cell = window[row][col] & ~CELL_BLINK;
            struct plan *plan = &plans[row][col];
            if (letter_may_vary(cell)) {
                *plan = plan_cell(letter->character, canvas, panel, &requests);
                plan->reading = letter->reading;
                plan->replaced = letter->character != cell;
                letter++;
            } else {
                *plan = plan_cell(cell, canvas, panel, &requests);
            }
            if (window[row][col] & CELL_BLINK) {
                plan->dark = now_ms / BLINK_MS % 2;
                result.next_ms = MIN(result.next_ms, (now_ms / BLINK_MS + 1) * BLINK_MS);
            }
        }
    }
    slot_requests_grant(&requests, &picture->lcd, panel, slots);
    for (int row = 0; row < panel->rows; row++) {
        for (int col = 0; col < panel->cols; col++) {
            struct plan *plan = &plans[row][col];
            if (!choose_code(plan, panel->rom)) {
                result.degraded++;
                result.degraded_drawn += canvas->drawn[row] >> (col + canvas->shift) % MAX_COLS & 1;
            }
            picture->lcd.codes[row][col] = plan->dark ? ' ' : (uint8_t)plan->code;
            picture->characters[row][col] = plan->dark ? ' ' : plan->reading;
        }
    }
    compose_mode(&picture->lcd, canvas, panel);
    if (!canvas->mode.on)
        result.next_ms = NEVER;
    return result;
}
