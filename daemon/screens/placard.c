#include "daemon/screens/placard.h"

#include "lib/base/clock.h"
#include "lib/picture/field.h"

#include <string.h>

void placard_draw(struct canvas *canvas, const struct panel *panel, const char *utf8)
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
