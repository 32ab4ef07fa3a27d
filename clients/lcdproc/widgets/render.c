#include "clients/lcdproc/widgets/render.h"

#include <stdlib.h>
#include <sys/param.h>

enum { MENU_REST_TICKS = 6, MENU_SCROLL_TICKS = 3 };

/* A blink is dark for a quarter of a second in two, and a flash for an eighth in one. */
static bool is_lit(const struct lcdproc_screen *screen, struct drawing *drawing)
{
    enum backlight backlight = screen->client->backlight;
    if (backlight == BACKLIGHT_OPEN)
        backlight = screen->backlight;
    if (backlight != BACKLIGHT_BLINK && backlight != BACKLIGHT_FLASH)
        return backlight != BACKLIGHT_OFF;
    drawing->moves = true;
    return drawing->tick / (backlight == BACKLIGHT_BLINK ? 2 : 1) % 8 != 7;
}

static bool draw_screen(struct lcdproc_screen *screen, int cols, int rows,
                        struct lcdproc_picture *picture)
{
    /* A screen is a frame, which scrolls through its height in about one turn. */
    struct drawing drawing = {picture, rows, screen->shown_ms / TICK_MS};
    struct widget whole = {.set = {1, 1, cols, rows, cols, screen->height, .direction = 'v',
                                   .speed = MAX(screen->duration / screen->height, 1)}};
    widget_type_find("frame")->draw(&drawing, &(struct area){1, 1, cols, rows}, &whole);
    struct widget *widget;
    TAILQ_FOREACH(widget, &screen->widgets, link)
        widget->type->draw(&drawing, widget->frame ? &widget->frame->inside : &whole.inside,
                           widget);

    int cursor_y = screen->cursor_y + whole.inside.dy;
    if (screen->cursor != CURSOR_OFF && screen->cursor_x <= cols && cursor_y >= 1 &&
        cursor_y <= rows) {
        picture->cursor = screen->cursor;
        picture->cursor_col = screen->cursor_x - 1;
        picture->cursor_row = cursor_y - 1;
    }
    picture->is_lit = is_lit(screen, &drawing);
    return drawing.moves;
}

/* A long text rests after a key, so that its start can be read. */
static bool draw_menu(struct bridge *bridge, uint64_t tick, struct lcdproc_picture *picture)
{
    struct dialog_view view = dialog_view_of(bridge->cols, bridge->rows);
    struct drawing drawing = {picture, view.rows, MAX(tick, MENU_REST_TICKS) - MENU_REST_TICKS};
    menu_view(&bridge->menu, &view);
    for (int i = 0; i < view.field_count; i++) {
        const struct dialog_field *field = &view.fields[i];
        struct widget scroller = {.set = {field->col + 1, field->row + 1, field->col + field->width,
                                          .speed = field->scrolls ? MENU_SCROLL_TICKS : 0,
                                          .direction = 'm',
                                          .text = cells_of_recoded(field->text, field->size)}};
        widget_type_find("scroller")
            ->draw(&drawing, &(struct area){1, 1, view.cols, view.rows}, &scroller);
        free(scroller.set.text.at);
    }
    if (view.has_cursor) {
        picture->cursor = CURSOR_UNDER;
        picture->cursor_col = view.cursor_col;
        picture->cursor_row = view.cursor_row;
    }
    picture->is_masked = view.is_masked;
    picture->is_secret = view.cursor_is_secret;
    picture->is_lit = true;
    return drawing.moves;
}

uint64_t render(struct bridge *bridge, struct lcdproc_picture *picture)
{
    *picture = (struct lcdproc_picture){0};
    for (int row = 0; row < bridge->rows; row++)
        for (int col = 0; col < bridge->cols; col++)
            picture->cells[row][col] = ' ';
    uint64_t clock_ms =
        bridge->menu.open ? bridge->now_ms - bridge->pressed_ms : bridge->current->shown_ms;
    bool moves = bridge->menu.open
                     ? draw_menu(bridge, clock_ms / TICK_MS, picture)
                     : draw_screen(bridge->current, bridge->cols, bridge->rows, picture);
    return moves && bridge->is_visible ? TICK_MS - clock_ms % TICK_MS : BRIDGE_NEVER;
}
