#include "lib/picture/compose.h"

#include "lib/picture/figures.h"
#include "lib/picture/font.h"
#include "lib/picture/letters.h"
#include "lib/picture/rom.h"
#include "lib/picture/slots.h"

#include <string.h>

enum { GLYPH_READING = 0xFFFC, FIRST_BLOCK = 0x2580, LAST_BLOCK = 0x259F };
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
    bool is_block = value >= FIRST_BLOCK && value <= LAST_BLOCK;
    if (plan.code < 0 && font_shape(value, &shape))
        plan.request = slot_requests_add(requests, &shape, is_block ? RANK_BLOCK : RANK_LETTER);
    return plan;
}

/* Plans the letters anew, to fit the slots that glyphs and blocks leave. */
static void replan_letters(struct plan plans[MAX_ROWS][MAX_COLS], const struct canvas *canvas,
                           const struct panel *panel, struct slot_requests *requests, int slots)
{
    struct plan *letter_plans[MAX_ROWS * MAX_COLS];
    uint32_t letters[MAX_ROWS * MAX_COLS];
    int count = 0;
    for (int row = 0; row < panel->rows; row++) {
        for (struct plan *plan = plans[row]; plan < plans[row] + panel->cols; plan++) {
            if (plan->request && plan->request->rank == RANK_LETTER) {
                letter_plans[count] = plan;
                letters[count++] = plan->reading;
            }
        }
    }
    if (!count)
        return;
    letters_fit(letters, count, panel->rom, slots - slot_requests_withdraw(requests, RANK_LETTER));
    for (int i = 0; i < count; i++) {
        struct plan plan = plan_cell(letters[i], canvas, panel, requests);
        plan.dark = letter_plans[i]->dark;
        plan.replaced = letters[i] != letter_plans[i]->reading;
        *letter_plans[i] = plan;
    }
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

static uint64_t sooner(uint64_t a_ms, uint64_t b_ms)
{
    return a_ms < b_ms ? a_ms : b_ms;
}

/* A blinking cell keeps its slot while it is dark, so that its neighbours do not flicker. */
struct composition compose_lcd(struct picture *picture, const struct canvas *canvas,
                               const struct panel *panel, uint64_t now_ms)
{
    struct composition result = {NEVER, 0};
    struct plan plans[MAX_ROWS][MAX_COLS];
    struct slot_requests requests;
    requests.count = 0;
    for (int row = 0; row < panel->rows; row++) {
        uint32_t window[MAX_COLS];
        for (int col = 0; col < panel->cols; col++)
            window[col] = canvas->cells[row][(col + canvas->shift) % MAX_COLS];
        result.next_ms =
            sooner(result.next_ms, marquee_draw(&canvas->marquees[row], window, now_ms));
        for (int col = 0; col < panel->cols; col++) {
            plans[row][col] = plan_cell(window[col], canvas, panel, &requests);
            if (window[col] & CELL_BLINK) {
                plans[row][col].dark = now_ms / BLINK_MS % 2;
                result.next_ms = sooner(result.next_ms, (now_ms / BLINK_MS + 1) * BLINK_MS);
            }
        }
    }
    int slots = is_tall(canvas, panel) ? TALL_GLYPH_SLOTS : GLYPH_SLOTS;
    if (requests.count > slots)
        replan_letters(plans, canvas, panel, &requests, slots);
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
