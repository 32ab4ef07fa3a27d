/* draw.c: sends a view to the daemon. */
#include "clients/dialog/dialog.h"

#include "clients/call_json.h"
#include "lib/base/fatal.h"

#include <jansson.h>
#include <slcdc.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

enum { MAX_FIELD_BYTES = 1024 }; /* so that any view fits in a line of the protocol */

static void draw_field(struct slcdc *slcdc, const struct dialog_field *field)
{
    int size = MIN(field->size, MAX_FIELD_BYTES);
    while ((field->text[size] & 0xC0) == 0x80)
        size--;
    char *text = allocated(strndup(field->text, (size_t)size));
    for (char *at = text; (at = strpbrk(at, "\t\n\r"));)
        *at = ' ';
    call_json(slcdc, "lcd.write",
              json_pack("{ss si si si ss}", "text", text, "row", field->row, "col", field->col,
                        "width", field->width, "overflow", field->scrolls ? "scroll" : "clip"));
    free(text);
}

void dialog_add_to_frame(struct slcdc *slcdc, const struct dialog_view *view)
{
    slcdc_clear(slcdc);
    for (int i = 0; i < view->field_count; i++)
        draw_field(slcdc, &view->fields[i]);
    call_json(slcdc, "lcd.cursor",
              json_pack("{si si sb sb}", "row", view->cursor_row, "col", view->cursor_col,
                        "underline", view->has_cursor, "secret", view->cursor_is_secret));
}

int dialog_draw(struct slcdc *slcdc, const struct dialog_view *view)
{
    slcdc_begin(slcdc);
    dialog_add_to_frame(slcdc, view);
    return slcdc_commit(slcdc);
}
