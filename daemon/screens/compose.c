/* compose.c: one picture from the screens that show, with the switches of those above them. */
#include "lib/picture/compose.h"

#include "daemon/screens/sharing.h"
#include "lib/base/clock.h"
#include "lib/picture/field.h"

#include <string.h>
#include <sys/param.h>

/* Of the screens that let the text show, the topmost that has set a switch decides it. */
static void apply_lcd_switches(const struct stack *stack, struct canvas *canvas)
{
    struct switches decided = {0};
    struct screen *screen = stack_top(stack);
    for (; screen && !screen_covers_lcd(screen); screen = stack_below(stack, screen)) {
        if (screen->switches.lcd && !decided.lcd) {
            canvas->mode.on = screen->canvas.mode.on;
            decided.lcd = true;
        }
        if (screen->switches.backlight && !decided.backlight) {
            canvas->backlight = screen->canvas.backlight;
            decided.backlight = true;
        }
    }
}

static uint64_t compose_text(const struct stack *stack, const struct canvas *message,
                             const struct panel *panel, struct picture *picture, uint64_t now_ms)
{
    const struct screen *text = stack_text(stack);
    struct canvas canvas; /* it borrows the glyphs and marquees */
    if (message)
        canvas = *message;
    else if (text)
        canvas = text->canvas;
    else
        canvas_init(&canvas);
    apply_lcd_switches(stack, &canvas);
    return compose_lcd(picture, &canvas, panel, now_ms).next_ms;
}

/* A switch that is on undoes only "off": digits that blink or spin by themselves go on doing so. */
static uint64_t compose_score(struct stack *stack, const struct panel *panel,
                              struct picture *picture, uint64_t now_ms)
{
    const struct screen *scorer = stack_scorer(stack), *digits = stack_digits(stack);
    if (!scorer)
        return score_compose(&picture->score, NULL, &panel->score, now_ms);
    struct score score = digits ? digits->score : scorer->score;
    if (scorer->score.mode != SCORE_STEADY || score.mode == SCORE_OFF) {
        score.mode = scorer->score.mode;
        score.since_ms = scorer->score.since_ms;
    }
    return score_compose(&picture->score, &score, &panel->score, now_ms);
}

uint64_t sharing_compose(struct sharing *sharing, const struct canvas *message,
                         const struct panel *panel, struct picture *picture, uint64_t now_ms)
{
    uint64_t lcd_ms = compose_text(&sharing->stack, message, panel, picture, now_ms);
    uint64_t score_ms = compose_score(&sharing->stack, panel, picture, now_ms);
    return MIN(lcd_ms, score_ms);
}

void sharing_draw_message(struct canvas *canvas, const struct panel *panel, const char *utf8)
{
    struct text text = {0};
    text_append_utf8(&text, utf8, strlen(utf8));
    struct field field = {.width = panel->cols, .overflow = OVERFLOW_WRAP};
    struct layout layout = field_lay_out(&field, panel, &text);
    canvas_clear(canvas);
    field_draw(&field, &layout, canvas, panel, clock_now_ms());
    layout_free(&layout);
    text_free(&text);
}
