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
    int code;                /* in the ROM, or -1 */
    const struct wish *wish; /* or NULL */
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
    bool has_cursor = (canvas->mode.underline || canvas->mode.blink || canvas->mode.secret) &&
                      canvas->row < panel->rows && canvas->col >= 0 && canvas->col < MAX_COLS &&
                      col < panel->cols;
    lcd->mode = canvas->mode;
    lcd->mode.tall_font = is_tall(canvas, panel);
    lcd->mode.underline &= has_cursor;
    lcd->mode.blink &= has_cursor;
    lcd->mode.secret &= has_cursor;
    lcd->cursor_row = has_cursor ? canvas->row : 0;
    lcd->cursor_col = has_cursor ? col : 0;
    lcd->backlight = canvas->backlight;
}

static struct plan plan_cell(uint32_t cell, const struct canvas *canvas, const struct panel *panel,
                             struct wishes *wishes)
{
    uint32_t value = cell & CELL_VALUE;
    struct shape shape;
    if (cell & CELL_GLYPH) {
        shape = canvas->glyphs[value].shape;
        if (!is_tall(canvas, panel))
            memset(shape.rows + GLYPH_ROWS, 0, TALL_GLYPH_ROWS - GLYPH_ROWS);
        return (struct plan){-1, wishes_add(wishes, &shape, RANK_CLIENT), GLYPH_READING,
                             canvas->glyphs[value].fallback};
    }
    uint32_t piece = figure_piece(value, &shape);
    if (piece)
        return (struct plan){-1, wishes_add(wishes, &shape, RANK_BLOCK), piece, piece};
    struct plan plan = {rom_code(panel->rom, value), NULL, value, value};
    if (plan.code < 0 && font_shape(value, &shape))
        plan.wish = wishes_add(
            wishes, &shape, value >= FIRST_BLOCK && value <= LAST_BLOCK ? RANK_BLOCK : RANK_LETTER);
    return plan;
}

/* Plans the letters anew, to fit the slots that glyphs and blocks leave. */
static void replan_letters(struct plan plans[MAX_ROWS][MAX_COLS], const struct canvas *canvas,
                           const struct panel *panel, struct wishes *wishes, int slots)
{
    struct plan *letter_plans[MAX_ROWS * MAX_COLS];
    uint32_t letters[MAX_ROWS * MAX_COLS];
    int count = 0;
    for (int row = 0; row < panel->rows; row++) {
        for (struct plan *plan = plans[row]; plan < plans[row] + panel->cols; plan++) {
            if (plan->wish && plan->wish->rank == RANK_LETTER) {
                letter_plans[count] = plan;
                letters[count++] = plan->reading;
            }
        }
    }
    if (!count)
        return;
    letters_fit(letters, count, panel->rom, slots - wishes_withdraw(wishes, RANK_LETTER));
    for (int i = 0; i < count; i++) {
        struct plan plan = plan_cell(letters[i], canvas, panel, wishes);
        plan.dark = letter_plans[i]->dark;
        plan.replaced = letters[i] != letter_plans[i]->reading;
        *letter_plans[i] = plan;
    }
}

/* Returns false if the cell has to make do with a stand-in. */
static bool settle(struct plan *plan, enum rom rom)
{
    if (plan->wish)
        plan->code = plan->wish->slot;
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
    struct wishes wishes;
    wishes.count = 0;
    for (int row = 0; row < panel->rows; row++) {
        uint32_t window[MAX_COLS];
        for (int col = 0; col < panel->cols; col++)
            window[col] = canvas->cells[row][(col + canvas->shift) % MAX_COLS];
        result.next_ms =
            sooner(result.next_ms, marquee_draw(&canvas->marquees[row], window, now_ms));
        for (int col = 0; col < panel->cols; col++) {
            plans[row][col] = plan_cell(window[col], canvas, panel, &wishes);
            if (window[col] & CELL_BLINK) {
                plans[row][col].dark = now_ms / BLINK_MS % 2;
                result.next_ms = sooner(result.next_ms, (now_ms / BLINK_MS + 1) * BLINK_MS);
            }
        }
    }
    int slots = is_tall(canvas, panel) ? TALL_GLYPH_SLOTS : GLYPH_SLOTS;
    if (wishes.count > slots)
        replan_letters(plans, canvas, panel, &wishes, slots);
    wishes_grant(&wishes, &picture->lcd, panel, slots);
    for (int row = 0; row < panel->rows; row++) {
        for (int col = 0; col < panel->cols; col++) {
            struct plan *plan = &plans[row][col];
            result.degraded += !settle(plan, panel->rom);
            picture->lcd.codes[row][col] = plan->dark ? ' ' : (uint8_t)plan->code;
            picture->characters[row][col] = plan->dark ? ' ' : plan->reading;
        }
    }
    compose_mode(&picture->lcd, canvas, panel);
    if (!canvas->mode.on)
        result.next_ms = NEVER;
    return result;
}
