#include "clients/lcdproc/render.h"

#include "clients/lcdproc/client.h"
#include "clients/lcdproc/widgets.h"

#include <sys/param.h>

/* A blink is dark for a quarter of a second in two, and a flash for an eighth in one. */
static bool is_lit(const struct screen *screen, struct drawing *drawing)
{
    enum backlight backlight = screen->client->backlight;
    if (backlight == BACKLIGHT_OPEN)
        backlight = screen->backlight;
    if (backlight != BACKLIGHT_BLINK && backlight != BACKLIGHT_FLASH)
        return backlight != BACKLIGHT_OFF;
    drawing->moves = true;
    return drawing->tick / (backlight == BACKLIGHT_BLINK ? 2 : 1) % 8 != 7;
}

bool render(struct screen *screen, int cols, int rows, struct picture *picture)
{
    *picture = (struct picture){0};
    for (int row = 0; row < rows; row++)
        for (int col = 0; col < cols; col++)
            picture->cells[row][col] = ' ';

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
